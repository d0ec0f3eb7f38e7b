import { Result } from "@resultant/domain-abstractions";
import { defineEndpoint, eventStream, toFetchHandler, toOpenApi } from "@resultant/endpoints";
import { defineErrors } from "@resultant/errors";
import { z } from "zod";
import { faultsIn, faultsOf } from "./conforms";

const JobErrors = defineErrors("Job", { Failed: { category: "conflict", description: "The job failed" } });
const run = defineEndpoint({
  method: "POST",
  path: "/run",
  output: eventStream(z.object({ percent: z.number() }).meta({ id: "Progress" })),
  errors: [JobErrors],
});

describe.each(["problem", "envelope"] as const)("with the format %s", (format) => {
  const document = toOpenApi({ run }, { info: { title: "Jobs", version: "1" }, format });

  test("the document is valid, and has the stream as a 200 beside the errors", async () => {
    expect(await faultsIn(document)).toEqual([]);
    const { responses } = document.paths["/run"]!.post!;
    expect(Object.keys(responses)).toEqual(["200", "409", "500"]);
    expect(Object.keys(responses[200]!.content!)).toEqual(["text/event-stream"]);
    expect(document.components!.schemas).toHaveProperty("Progress");
  });

  test.each([Result.success(), Result.failure(JobErrors.Failed)])("it describes each event", async (end) => {
    async function* steps() {
      yield { percent: 50 };
      return end;
    }
    const serve = toFetchHandler([run.implement(() => Result.success(steps()))], { format });
    const response = await serve(new Request("http://localhost/run", { method: "POST" }));
    expect(await faultsOf(response, document, "post", "/run")).toEqual([]);
  });

  test("it does not allow an event of another shape", async () => {
    const response = new Response('data: {"percent":"50"}\n\n', {
      headers: { "content-type": "text/event-stream" },
    });
    expect(await faultsOf(response, document, "post", "/run")).not.toEqual([]);
  });
});
