//! An image that other programs use too, and what killed processes leave beside it.

use std::fs::{self, File};
use std::path::PathBuf;
use std::time::{Duration, SystemTime};

use disks::{Access, Floppy, Format, ImageError, ImageFile, Stamp};
use tempfile::TempDir;

fn add(floppy: &mut Floppy, name: &str) {
    let (mut files, path) = (floppy.files().unwrap(), [name.parse().unwrap()]);
    files.replace(&path, b"text", Stamp::NONE).unwrap();
}

fn image_with(name: &str) -> Vec<u8> {
    let mut floppy = Floppy::blank(Format::DEFAULT);
    add(&mut floppy, name);
    floppy.image().to_vec()
}

fn mounted() -> (TempDir, PathBuf, ImageFile, Floppy) {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("d.img");
    fs::write(&path, image_with("OLD")).unwrap();
    let (file, floppy) = ImageFile::open(&path, Access::ReadWrite).unwrap();
    (folder, path, file, floppy)
}

#[test]
#[cfg_attr(windows, ignore = "the lock bars other writers there")]
fn a_change_that_keeps_the_files_size_and_time_is_not_saved_over() {
    let (folder, path, mut file, mut floppy) = mounted();
    let modified = path.metadata().unwrap().modified().unwrap();
    fs::write(&path, image_with("THEIRS")).unwrap();
    File::open(&path).unwrap().set_modified(modified).unwrap();
    fs::write(folder.path().join("d-beige-1.img"), "taken").unwrap();
    add(&mut floppy, "OURS");
    assert!(file.take_up(&floppy).unwrap().is_none());
    assert!(matches!(file.save(&floppy), Err(ImageError::Replaced)));
    file.save_beside(&floppy).unwrap();
    add(&mut floppy, "LATER");
    file.save(&floppy).unwrap();
    assert!(fs::read(&path).unwrap() == image_with("THEIRS"));
    assert!(fs::read(folder.path().join("d-beige-2.img")).unwrap() == floppy.image());
}

#[test]
#[cfg_attr(windows, ignore = "the lock bars other writers there")]
fn a_new_file_under_the_name_is_taken_up_and_locked_and_keeps_the_users_protection() {
    let (folder, path, mut file, mut floppy) = mounted();
    floppy.set_write_protected(true);
    fs::write(folder.path().join("new"), image_with("THEIRS")).unwrap();
    fs::rename(folder.path().join("new"), &path).unwrap();
    let newer = file.take_up(&floppy).unwrap().unwrap();
    assert!(newer.image() == image_with("THEIRS") && newer.is_write_protected());
    assert!(file.take_up(&newer).unwrap().is_none());
    let second = ImageFile::open(&path, Access::ReadWrite);
    assert!(matches!(second, Err(ImageError::InUse)));
}

#[test]
#[cfg_attr(windows, ignore = "the lock bars other writers there")]
fn an_image_that_is_half_copied_is_taken_up_when_it_is_whole() {
    let (_folder, path, mut file, floppy) = mounted();
    fs::write(&path, "").unwrap();
    assert!(file.take_up(&floppy).is_err());
    assert!(file.take_up(&floppy).unwrap().is_none());
    fs::write(&path, image_with("THEIRS")).unwrap();
    let newer = file.take_up(&floppy).unwrap().unwrap();
    assert!(newer.image() == image_with("THEIRS") && !newer.is_write_protected());
}

#[test]
fn mounting_clears_away_only_old_unfinished_files_that_nobody_holds() {
    let (folder, path, file, _) = mounted();
    drop(file);
    let make = |name: &str, days: u64| {
        let file = File::create(folder.path().join(name)).unwrap();
        let age = Duration::from_secs(days * 24 * 60 * 60);
        file.set_modified(SystemTime::now() - age).unwrap();
        file
    };
    for name in [".beige-abcdef.unfinished", ".beige-x7Qp2Z"] {
        make(name, 2);
    }
    for name in [".beige-backup", ".beige-Backup", ".beige-myOwnFile"] {
        make(name, 2);
    }
    make(".beige-recent.unfinished", 0);
    let held = make(".beige-living.unfinished", 2);
    held.lock_shared().unwrap();
    let count = || fs::read_dir(&folder).unwrap().count();
    drop(ImageFile::open(&path, Access::ReadOnly).unwrap());
    assert_eq!(count(), 8);
    drop(ImageFile::open(&path, Access::ReadWrite).unwrap());
    assert_eq!(count(), 6);
    assert!(!folder.path().join(".beige-x7Qp2Z").exists());
    assert!(!folder.path().join(".beige-abcdef.unfinished").exists());
}
