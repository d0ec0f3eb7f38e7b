import type { StreamableFile } from "@nestjs/common";
import { type Content, stream } from "@resultant/http";
import { toHeaders } from "@resultant/http/internal";
import type { Platform } from "./platform";

/** Nest's file as a body of ours. As in Nest, a header that was set already wins over the file's own. */
export function toContent(file: StreamableFile, platform: Platform): Content {
  const { type, disposition, length } = file.getHeaders();
  const earlier = (name: string): string | undefined => platform.getHeader(name) as string | undefined;
  const content = stream(file.getStream(), { contentType: earlier("content-type") ?? type, length });
  toHeaders({ "content-disposition": earlier("content-disposition") ?? disposition }, content.headers);
  return content;
}
