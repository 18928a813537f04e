//! Writes the first inputs of each target to `corpus/`.

#[path = "../src/export/example/mod.rs"]
pub mod export;
#[path = "../src/export/format/health/samples/mod.rs"]
pub mod samples;

use std::{
    fs,
    io::{self, Write},
    path::Path,
};

use export::{END_MARKER, Entry, Export, Level, Standard};
use qz_fuzz::schema::Schema;
use tar::{EntryType, Header};
use zip::{CompressionMethod, ZipWriter, write::SimpleFileOptions};

fn main() -> io::Result<()> {
    let save = |target: &str, inputs: Vec<Vec<u8>>| {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("corpus").join(target);
        fs::create_dir_all(&folder)?;
        inputs.iter().enumerate().try_for_each(|(n, input)| fs::write(folder.join(format!("seed-{n}")), input))
    };
    save("container", containers()?)?;
    save("no_tar", no_tars()?)?;
    save("sidecar", sidecars())?;
    save("export", trees())?;
    let files = files();
    for target in ["pdf", "zip", "ole2", "jpeg", "png", "gif", "tiff"] {
        save(target, files.iter().filter(|(own, _)| *own == target).map(|(_, file)| file.clone()).collect())?;
    }
    save("identify", files.into_iter().map(|(_, file)| file).collect())?;
    save("signatures", signature_files())
}

/// For the readers of `format::health`, each with its target.
fn files() -> Vec<(&'static str, Vec<u8>)> {
    use samples::{image, office, pdf, zip};
    let locked = pdf::with_xref_stream(&[pdf::LOCKED], "/Encrypt 4 0 R", Some(4));
    let mut files = samples::of_every_kind(50);
    files.extend(office::salted(office::SALT).into_iter().map(|file| ("ole2", file)));
    files.extend([
        ("ole2", office::ole2(&[("WordDocument", &office::word_stream(0x0100))])),
        ("jpeg", image::multi_picture(&image::jpeg(&[], b""))),
        ("zip", zip::odf(zip::zip64, "content.xml", true)),
        ("zip", zip::odf(zip::stored, "content.xml", true)),
        ("pdf", pdf::with_table(&[pdf::LOCKED], "/Encrypt 4 0 R")),
        ("pdf", pdf::updated(&locked, 9, b"null", "Prev", "/Encrypt 4 0 R")),
    ]);
    files
}

/// In the notation of the target `signatures`.
fn signature_files() -> Vec<Vec<u8>> {
    let signature = "<InternalSignature ID='1'><ByteSequence Reference='BOFoffset'>\
        <SubSequence Position='1' SubSeqMinOffset='0' SubSeqMaxOffset='4'><Sequence>6263</Sequence>\
        <LeftFragment Position='1' MinOffset='0' MaxOffset='1'>[61:7A]</LeftFragment>\
        <RightFragment Position='1' MinOffset='0' MaxOffset='2'>[!00]</RightFragment></SubSequence></ByteSequence>\
        <ByteSequence Reference='EOFoffset' Sequence='(64|65)??{0-2}[&amp;01]'/></InternalSignature>";
    let binary = format!(
        "<FFSignatureFile><InternalSignatureCollection>{signature}</InternalSignatureCollection><FileFormatCollection>\
         <FileFormat ID='1' PUID='a/1' Name='A'><InternalSignatureID>1</InternalSignatureID><Extension>a</Extension>\
         <HasPriorityOverFileFormatID>2</HasPriorityOverFileFormatID></FileFormat>\
         <FileFormat ID='2' PUID='a/2' Name='B'/></FileFormatCollection></FFSignatureFile>"
    );
    let container = |kind| {
        format!(
            "<ContainerSignatureMapping><ContainerSignatures><ContainerSignature Id='1' ContainerType='{kind}'><Files>\
             <File><Path>Part</Path><BinarySignatures><InternalSignatureCollection>{signature}\
             </InternalSignatureCollection></BinarySignatures></File></Files></ContainerSignature></ContainerSignatures>\
             <FileFormatMappings><FileFormatMapping signatureId='1' Puid='a/2'/></FileFormatMappings>\
             </ContainerSignatureMapping>"
        )
    };
    let parts: &[(_, &[u8])] = &[("Part", b"abcdefg")];
    [("ZIP", parts[0].1.to_vec()), ("ZIP", samples::zip::deflated(parts)), ("OLE2", samples::office::ole2(parts))]
        .map(|(kind, file)| [format!("{binary}\0{}\0", container(kind)).into_bytes(), file].concat())
        .into()
}

fn sample(standard: Standard) -> Export {
    let folders = [("S", Level::Series), ("S/D", Level::Dossier), ("S/D/R", Level::Record)];
    let add = |export: Export, (path, level)| export.described(path, level, path, "Titel");
    folders.into_iter().fold(Export::new(standard, "1"), add).file("S/D/R/brief.txt", "Geachte heer")
}

fn containers() -> io::Result<Vec<Vec<u8>>> {
    let long = "map/".repeat(40) + "a.txt";
    let mut tars = Vec::new();
    for new in [Header::new_gnu, Header::new_ustar, Header::new_old] {
        for (records, path) in [
            (&[][..], "A/a.txt"),
            (&[], &long),
            (&[("path", "A/b.txt"), ("size", "5"), ("mtime", "1.5")], "A/a.txt"),
            (&[("GNU.sparse.major", "1"), ("GNU.sparse.name", "A/c"), ("SCHILY.realsize", "9")], "A/a.txt"),
        ] {
            let mut builder = tar::Builder::new(Entry::folder("A").gnu_header());
            builder.append_pax_extensions(records.iter().map(|(key, value): &(_, &str)| (*key, value.as_bytes())))?;
            let mut header = new();
            header.set_size(5);
            builder.append_data(&mut header, path, &b"tekst"[..])?;
            tars.push(builder.into_inner()?);
        }
    }
    for kind in *b"012356gxKLS" {
        let entry = Entry { kind: EntryType::new(kind), ..Entry::file("A/a", "") };
        tars.push([entry.gnu_header(), Entry::file("A/b", "").gnu_header(), END_MARKER.into()].concat());
    }
    Ok(tars)
}

fn no_tars() -> io::Result<Vec<Vec<u8>>> {
    let export = Export::new(Standard::Topx, "1").file("één.txt", "a\r\nb\n");
    let text = String::from_utf8_lossy(&export.tar()).replace("\r\n", "\n").replace('\n', "\r\n") + "\r\n";
    let marked = format!("\u{feff}{text}");
    let mut inputs = vec![marked.encode_utf16().flat_map(u16::to_le_bytes).collect(), marked.into(), text.into()];
    for (method, is_zip64) in [(CompressionMethod::STORE, false), (CompressionMethod::DEFLATE, true)] {
        let options = SimpleFileOptions::default().compression_method(method).large_file(is_zip64);
        let mut zip = ZipWriter::new(io::Cursor::new(Vec::new()));
        for entry in export.entries.iter().filter(|entry| entry.kind.is_file()) {
            zip.start_file(String::from_utf8_lossy(&entry.path), options)?;
            zip.write_all(&entry.content.to_vec())?;
        }
        inputs.push(zip.finish()?.into_inner());
    }
    Ok(inputs)
}

fn sidecars() -> Vec<Vec<u8>> {
    let entries = [Standard::Topx, Standard::Mdto].into_iter().flat_map(|standard| sample(standard).entries);
    let mut texts: Vec<_> = entries.filter_map(|entry| String::from_utf8(entry.content.to_vec()).ok()).collect();
    texts.extend(texts.clone().iter().filter(|xml| xml.contains("v2.3")).map(|xml| xml.replace("v2.3", "v2.1")));
    texts.extend(every_element());
    let markup = "<!-- c --><?pi x?><![CDATA[a]]>&amp;&#x41;&#233;\r\n</naam>";
    let odd = |xml: &String| format!("\u{feff}{}", xml.replacen("</naam>", markup, 1));
    let utf16 = |xml: &String| odd(xml).encode_utf16().flat_map(u16::to_le_bytes).collect();
    texts.iter().flat_map(|xml| [xml.clone().into_bytes(), odd(xml).into_bytes(), utf16(xml)]).collect()
}

/// Each main element of each schema with all that it can hold, and a date, a duration or a number
/// wherever a value goes.
fn every_element() -> Vec<String> {
    fn write(element: &qz_fuzz::schema::Element, value: &str) -> String {
        let inner: String = element.children().iter().map(|child| write(child, value)).collect();
        format!("<{0}>{1}</{0}>", element.name, if inner.is_empty() { value } else { &inner })
    }
    let mut texts = Vec::new();
    for (standard, root, namespace) in [
        (qz_fuzz::model::Standard::Topx21, "ToPX", "http://www.nationaalarchief.nl/ToPX/v2.1"),
        (qz_fuzz::model::Standard::Topx23, "ToPX", "http://www.nationaalarchief.nl/ToPX/v2.3"),
        (qz_fuzz::model::Standard::Mdto, "MDTO", "https://www.nationaalarchief.nl/mdto"),
    ] {
        for object in [false, true].map(|is_file| Schema::of(standard).object(is_file)) {
            for value in ["2020-02-29", "2020-02-29T10:00:00.5+01:00", "P1Y2M3DT4H", "2020"] {
                let name = object.name;
                let document =
                    |main| format!("<{root} xmlns='{namespace}'><{name}>{}</{name}></{root}>", write(main, value));
                texts.extend(object.children().iter().filter(|main| !main.children().is_empty()).map(document));
            }
        }
    }
    texts
}

/// In the notation of the target `export`.
fn trees() -> Vec<Vec<u8>> {
    let mut letters = b'a'..;
    let mut trees = Vec::new();
    for standard in [Standard::Topx, Standard::Mdto] {
        let mut tree = Vec::new();
        for entry in sample(standard).entries {
            tree.extend(if entry.kind.is_dir() { Some(b'/') } else { letters.next() });
            tree.extend(entry.path.iter().chain(b"\n"));
        }
        trees.push(tree.clone());
        tree.extend("marchief/S/Thumbs.db\n@archief/S/._Café\nnarchief/S/D/CON.txt\n".bytes());
        trees.push(tree);
    }
    trees
}
