import type { StreamableFile } from "@nestjs/common";
import { type Content, stream } from "@resultant/http";
import { toReplyHeaders } from "@resultant/http/internal";
import type { Platform } from "./platform";

/**
 * Converts Nest's `StreamableFile` to a response body. As in Nest, a header that is already set overrides the
 * file's.
 */
export function convertStreamableFile(file: StreamableFile, platform: Platform): Content {
  const { type, disposition, length } = file.getHeaders();
  const getHeader = (name: string): string | undefined => platform.getHeader(name) as string | undefined;
  const content = stream(file.getStream(), { contentType: getHeader("content-type") ?? type, length });
  toReplyHeaders({ "content-disposition": getHeader("content-disposition") ?? disposition }, content.headers);
  return content;
}
