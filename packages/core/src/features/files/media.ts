import type { Content } from "@plinth/types";
import { headOf } from "./spool.ts";

/* What a picture's or a recording's signature does not say. */

/** A photograph's size stands behind its thumbnails and colour profiles. */
const IMAGE_HEADER_BYTES = 4_194_304;
const TRACKS_BYTES = 65_536;

/** EXIF's orientations from this one on turn the picture by a quarter. */
const FIRST_TURNED = 5;

async function isTurned(head: Buffer): Promise<boolean> {
  const { default: exif } = await import("exifreader");
  try {
    const tags = exif.load(head, { includeTags: { exif: ["Orientation"] } });
    return Number(tags.Orientation?.value) >= FIRST_TURNED;
  } catch {
    // The library throws for a picture that has no metadata, too.
    return false;
  }
}

/** As it is shown, which for a phone's photo is not as it is stored. */
export async function sizeOfImage(content: Content): Promise<{ width?: number; height?: number }> {
  const { imageDimensionsFromData } = await import("image-dimensions");
  const head = await headOf(content, IMAGE_HEADER_BYTES);
  const { width, height } = imageDimensionsFromData(head) ?? {};
  return width !== height && (await isTurned(head))
    ? { width: height, height: width }
    : { width, height };
}

const MATROSKA = {
  sound: /\x86.A_[A-Z]/s,
  pictures: /\x86.V_[A-Z]/s,
  data: /(?<!S\xab\x84).C\xb6u/s,
};

/**
 * How each container that browsers record in names a track of sound, one of pictures, and the start of its data.
 * Matroska's index, which stands before the tracks, names the data too, as the value of a `SeekID`.
 */
const TRACKS = new Map([
  ["video/webm", MATROSKA],
  ["video/matroska", MATROSKA],
  ["video/mp4", { sound: /hdlr.{8}soun/s, pictures: /hdlr.{8}vide/s, data: /moof|mdat/ }],
]);

/** A video's container that has only sound is a sound. */
export async function typeByTracks(content: Content, type: string): Promise<string> {
  const tracks = TRACKS.get(type);
  if (!tracks) return type;
  const head = await headOf(content, TRACKS_BYTES);
  const text = head.toString("latin1");
  // The list of tracks ends where the data begins, which could spell anything.
  const end = text.search(tracks.data);
  const list =
    end < 0 && content.size > TRACKS_BYTES ? "" : text.slice(0, end < 0 ? undefined : end);
  return tracks.sound.test(list) && !tracks.pictures.test(list)
    ? type.replace("video", "audio")
    : type;
}
