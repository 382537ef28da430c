//! Every relative link in the project's Markdown files leads to a file, and to a heading in it.

use std::fs;
use std::path::{Path, PathBuf};

/// The Markdown files under a folder, apart from those in hidden folders and Cargo's output.
fn pages(folder: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let entry = entry.unwrap();
        let name = entry.file_name().to_string_lossy().into_owned();
        if name.ends_with(".md") {
            found.push(entry.path());
        } else if entry.file_type().unwrap().is_dir() && !name.starts_with('.') && name != "target"
        {
            found.extend(pages(&entry.path()));
        }
    }
    found
}

/// The lines of a page that lie outside its fenced blocks of code.
fn prose(page: &str) -> impl Iterator<Item = &str> {
    let mut in_code = false;
    page.lines().filter(move |line| {
        let is_fence = line.trim_start().starts_with("```");
        in_code ^= is_fence;
        !in_code && !is_fence
    })
}

/// The targets of a page's links and pictures, which are written as `[text](target)`.
fn links(page: &str) -> Vec<String> {
    let mut found = Vec::new();
    for line in prose(page) {
        let outside_code: String = line.split('`').step_by(2).collect();
        let targets = outside_code.split("](").skip(1);
        found.extend(targets.filter_map(|rest| Some(rest.split_once(')')?.0.to_owned())));
    }
    found
}

/// The anchors that GitHub gives a page's headings.
fn anchors(page: &str) -> Vec<String> {
    let anchor = |heading: &str| {
        let title = heading.trim_start_matches('#').trim().to_lowercase();
        let is_dropped = |c: char| !c.is_alphanumeric() && !" -_".contains(c);
        title.replace(is_dropped, "").replace(' ', "-")
    };
    let headings = prose(page).filter(|line| line.starts_with('#'));
    headings.map(anchor).collect()
}

/// Whether a link on the page at `from` can be followed. Links to the web are not checked.
fn resolves(from: &Path, link: &str) -> bool {
    if link.contains("://") {
        return true;
    }
    let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
    let target = match file {
        "" => from.to_owned(),
        _ => from.parent().unwrap().join(file),
    };
    if anchor.is_empty() {
        return target.exists();
    }
    fs::read_to_string(target).is_ok_and(|page| anchors(&page).iter().any(|it| it == anchor))
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

#[test]
fn every_relative_link_resolves() {
    let pages = pages(root());
    assert!(pages.contains(&root().join("docs/guide/window.md")));
    let mut broken = Vec::new();
    for page in pages {
        for link in links(&fs::read_to_string(&page).unwrap()) {
            if !resolves(&page, &link) {
                broken.push(format!("{}: {link}", page.display()));
            }
        }
    }
    assert!(broken.is_empty(), "broken links:\n{}", broken.join("\n"));
}

#[test]
fn a_missing_file_or_heading_is_noticed() {
    let readme = root().join("README.md");
    assert!(resolves(&readme, "#the-machines"));
    assert!(!resolves(&readme, "#no-such-heading"));
    assert!(!resolves(&readme, "docs/files.md#no-such-heading"));
    assert!(!resolves(&readme, "docs/no-such-page.md"));
}

#[test]
fn code_holds_no_links_or_headings() {
    let page =
        "## `beige run`, again\n[`a`](a.md#b) `USR[n](x)` ![c](c.png)\n```\n# [d](d.md)\n```";
    assert_eq!(links(page), ["a.md#b", "c.png"]);
    assert_eq!(anchors(page), ["beige-run-again"]);
}
