use super::{
    samples::image::{Tiff, gif, jpeg, multi_picture, png, thumbnail},
    *,
};

#[test]
fn a_thumbnails_end_is_not_the_pictures() {
    let picture = jpeg(&thumbnail(), &noise(100));
    assert!(is_cut_short(&picture[..position(&picture, b"\xFF\xD9") + 2]));
}

#[test]
fn a_jpeg_may_have_filler_and_junk_between_its_segments() {
    for between in [&b"\xFF\xFF\xFF"[..], b"\0\0junk\xFF\xE1\xFF\xFF"] {
        let picture = jpeg(&[&thumbnail(), between].concat(), &noise(100));
        assert!(!is_cut_short(&picture));
        assert!(is_cut_short(&picture[..picture.len() - 50]));
    }
}

#[test]
fn a_further_picture_may_be_dropped_but_not_cut() {
    let second = jpeg(&thumbnail(), &noise(100));
    let both = multi_picture(&second);
    let first = &both[..both.len() - second.len()];
    assert!(!is_cut_short(&both) && !is_cut_short(first));
    assert!(!is_cut_short(&[first, b"other data"].concat()));
    assert!((first.len() + 2..both.len()).all(|kept| is_cut_short(&both[..kept])));
}

#[test]
fn a_further_pictures_length_may_be_overstated() {
    let both = multi_picture(&[jpeg(&[], b"second"), vec![0; 10]].concat());
    assert!(!is_cut_short(&both[..both.len() - 5]));
}

#[test]
fn zeros_do_not_make_up_for_a_lost_end() {
    for mut picture in [jpeg(&thumbnail(), &noise(3000)), png(&noise(3000))] {
        picture[1500..].fill(0);
        assert!(is_cut_short(&picture));
    }
}

#[test]
fn a_pngs_end_counts_only_as_a_chunk() {
    let picture = png(&[png(b"inner"), noise(100)].concat());
    assert!(is_cut_short(&picture[..picture.len() - 50]));
}

#[test]
fn a_png_with_a_wrong_length_is_not_cut_short() {
    let picture = replaced(&png(&noise(100)), b"\x64IDAT", b"\x10IDAT");
    assert!(!is_cut_short(&[&picture[..], b"\r\n"].concat()));
}

#[test]
fn a_gif_needs_no_trailer() {
    assert!(!is_cut_short(gif(&noise(600)).strip_suffix(b";").unwrap()));
}

#[test]
fn a_tiff_is_cut_short_within_any_page() {
    let pixels = noise(200);
    for layout in Tiff::every_layout() {
        let (first, both) = (layout.of(&[&pixels]), layout.of(&[&pixels, &pixels]));
        assert!(!is_cut_short(&both));
        assert!((first.len() + 17..both.len()).all(|kept| is_cut_short(&both[..kept])), "{layout:?}");
    }
}

#[test]
fn a_tiffs_last_link_may_be_rubbish() {
    let tiff = Tiff::default().of(&[&noise(200)]);
    let link = position(&tiff, "sixteen") - 4;
    for rubbish in [1, 8, 150, u32::MAX] {
        assert!(!is_cut_short(&overwritten(&tiff, link, rubbish)), "{rubbish}");
    }
}

#[test]
fn an_overstated_strip_is_forgiven_if_all_pixels_are_there() {
    let tiff = Tiff::default().changed(&[&noise(200)], |fields| fields[4] = [279, 1, 8192]);
    assert!(!is_cut_short(&tiff));
    assert!(is_cut_short(&tiff[..tiff.len() - 1]));
}

#[test]
fn a_tiffs_side_fields_may_point_nowhere() {
    for field in [[270, 10, 1 << 30], [34665, 1, 1 << 30], [50000, 1 << 20, 8]] {
        assert!(!is_cut_short(&Tiff::default().changed(&[&noise(200)], |fields| fields.push(field))), "{field:?}");
    }
}

#[test]
fn tiles_count_as_strips_do() {
    let tiff = Tiff::default().changed(&[&noise(200)], |fields| (fields[3][0], fields[4][0]) = (324, 325));
    assert!(!is_cut_short(&tiff));
    assert!(is_cut_short(&tiff[..tiff.len() - 1]));
}

#[test]
fn a_sub_directory_counts_as_a_page() {
    let with_child_at =
        |offset| Tiff::default().changed(&[&noise(200), &noise(200)], |fields| fields.push([330, 1, offset]));
    let second = 8 + (with_child_at(0).len() - 8) / 2;
    let tiff = with_child_at(second);
    let unlinked = overwritten(&tiff, position(&tiff, "sixteen") - 4, 0);
    assert!(!is_cut_short(&unlinked));
    assert!(is_cut_short(&unlinked[..unlinked.len() - 1]));
}
