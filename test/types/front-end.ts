import {
  infiniteQueryOptions,
  queryOptions,
  skipToken,
  useInfiniteQuery,
  useSuspenseInfiniteQuery,
  useMutation,
  useQuery,
  useQueryClient,
  useSuspenseQuery,
} from "@tanstack/react-query";
import type { TRPCClient } from "@trpc/client";
import { initTRPC } from "@trpc/server";
import { useActionState } from "react";
import { useForm } from "react-hook-form";
import { deserialize, Result, type SerializedResult } from "resultant";
import { createClient, formErrors, toInfiniteQuery, toMutation, toQuery } from "resultant/client";
import { type ActionResult, defineEndpoint, toAction } from "resultant/http";
import { validate } from "resultant/validation";
import { z } from "zod";
import { find, named, save, typeOf, type User, UserErrors } from "./fixtures";

// An action keeps its parameters, and its result is plain data with the literal codes.
const rename = toAction((id: string, name: string) =>
  find(id).bind((user) => named(name).map(() => ({ ...user, at: new Date() }))),
);
export async function readAction() {
  const result = await rename("7", "Ada");
  // @ts-expect-error it may be a failure
  void result.value.id;
  if (result.isSuccess) return typeOf(result.value).is<{ at: string; id: string; name: string }>();
  typeOf(result.error.code).is<"User.NotFound" | "User.NameRequired" | "Error.Exception">();
  typeOf(result.error.status).is<number>();
  if (result.error.code === "User.NotFound") typeOf(result.error.data).is<{ id: string } | undefined>();
  // @ts-expect-error the code is misspelled
  void (result.error.code === "User.NotFund");
  void deserialize(result);
}
// @ts-expect-error an argument is missing
void rename("7");
// @ts-expect-error the function gives no Result
toAction(async () => 1);
// @ts-expect-error an action has no response
toAction(() => Result.success(), { format: "plain" });
export const wire: Promise<SerializedResult> = rename("7", "Ada");
export const anyAction: Promise<ActionResult> = rename("7", "Ada");

const Form = z.object({ id: z.string(), name: z.string() });
const signUp = toAction(async (_previous: unknown, form: FormData) => {
  const user = validate(Form, form);
  return user.isFailure ? user : save(user.value);
});
export function useSignUp() {
  const [state] = useActionState(signUp, null);
  typeOf(state?.value).is<number | undefined>();
  if (state?.error?.code === "Validation.Error")
    typeOf(state.error.errors[0]!.code).is<"Validation.Required" | "Validation.Invalid">();
  // @ts-expect-error a field may have no error
  void formErrors(state).fields.name[0];
  typeOf(formErrors(state).fields.name?.[0]).is<string | undefined>();
  // @ts-expect-error the form has no such field
  void formErrors(state, { fields: ["name"] }).fields.nmae;
}
// @ts-expect-error it has not been awaited
formErrors(find("7").toAsync());

const client = createClient(
  {
    getUser: defineEndpoint({
      method: "GET",
      path: "/users/:id",
      output: Form,
      errors: [UserErrors.NotFound],
    }),
    listUsers: defineEndpoint({
      method: "GET",
      path: "/users",
      query: z.object({ after: z.string().optional() }),
      output: z.object({ users: z.array(Form), next: z.string().nullable() }),
      errors: [UserErrors.NotFound],
    }),
    ping: defineEndpoint({
      method: "GET",
      path: "/ping",
      output: z.string(),
      status: [200, 204],
      errors: [],
    }),
    addUser: defineEndpoint({
      method: "POST",
      path: "/users",
      body: Form,
      output: Form,
      errors: [UserErrors.EmailExists],
    }),
  },
  { baseUrl: "/api" },
);

export function useUser(id: string) {
  const { data, error } = useQuery(toQuery(client.getUser, { params: { id } }));
  typeOf(data).is<User | undefined>();
  typeOf(error!.error.code).is<
    | "User.NotFound"
    | "Validation.Error"
    | "Remote.Error"
    | "Remote.Malformed"
    | "Remote.Unreachable"
    | "Error.Exception"
  >();
  if (error?.error.code === "User.NotFound") typeOf(error.error.data).is<{ id: string }>();

  const options = toQuery(client.getUser, { params: { id } });
  const picked = useQuery({ ...options, retry: false, select: (user) => user.name });
  typeOf(picked.data).is<string | undefined>();
  typeOf(picked.error).is<typeof error>();
  typeOf(useSuspenseQuery(options).data).is<User>();
  typeOf(useQueryClient().getQueryData(queryOptions(options).queryKey)).is<User | undefined>();
  typeOf(useQuery(toQuery(client.ping)).data).is<string | null | undefined>();
}
// @ts-expect-error the input is required
toQuery(client.getUser);
// @ts-expect-error there is no such parameter
toQuery(client.getUser, { params: { id: "7", name: "Ada" } });

export function useOptionalUser(id: string | undefined) {
  const options = toQuery(client.getUser, id ? { params: { id } } : skipToken);
  const { data, error } = useQuery(options);
  typeOf(data).is<User | undefined>();
  if (error?.error.code === "User.NotFound") typeOf(error.error.data).is<{ id: string }>();
  typeOf(useQuery(toQuery(client.getUser, skipToken)).data).is<User | undefined>();
  // @ts-expect-error a suspense query cannot be skipped
  useSuspenseQuery(options);
  // @ts-expect-error the parameter is misspelled
  toQuery(client.getUser, id ? { params: { di: id } } : skipToken);
  // @ts-expect-error another symbol is not skipToken
  useQuery(toQuery(client.getUser, Symbol()));
}

export function useUsers(isReady: boolean) {
  const options = toInfiniteQuery(client.listUsers, {
    input: (after) => ({ query: { after } }),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: (page) => page.next,
    staleTime: 1000,
  });
  const { data, error } = useInfiniteQuery(options);
  typeOf(data?.pages[0]?.users).is<User[] | undefined>();
  if (error?.error.code === "User.NotFound") typeOf(error.error.data).is<{ id: string }>();
  // @ts-expect-error the contract does not list it
  void (error?.error.code === "User.EmailExists");
  typeOf(useSuspenseInfiniteQuery(options).data.pages[0]!.next).is<string | null>();
  typeOf(useInfiniteQuery({ ...options, select: ({ pages }) => pages.length }).data).is<number | undefined>();
  void useQueryClient().prefetchInfiniteQuery(infiniteQueryOptions(options));

  const skippedInline = useInfiniteQuery(
    toInfiniteQuery(client.listUsers, {
      input: isReady ? (page) => ({ query: { after: page.toFixed() } }) : skipToken,
      initialPageParam: 1,
      getNextPageParam: (_page, _pages, last) => last + 1,
    }),
  );
  typeOf(skippedInline.data?.pages[0]?.users).is<User[] | undefined>();
  useInfiniteQuery(
    toInfiniteQuery(client.listUsers, {
      input: skipToken,
      initialPageParam: 1,
      getNextPageParam: () => null,
    }),
  );

  const skipped = toInfiniteQuery(client.listUsers, {
    input: isReady ? (page) => ({ query: { after: page.toFixed() } }) : skipToken,
    initialPageParam: 1,
    getNextPageParam: (_page, _pages, last) => last + 1,
  });
  typeOf(useInfiniteQuery(skipped).data?.pages[0]?.users).is<User[] | undefined>();
  // @ts-expect-error a suspense query cannot be skipped
  useSuspenseInfiniteQuery(skipped);

  const inline = useInfiniteQuery(
    toInfiniteQuery(client.listUsers, {
      input: (after) => ({ query: { after: after ?? "" } }),
      initialPageParam: null as string | null,
      getNextPageParam: (page) => page.next,
    }),
  );
  typeOf(inline.data?.pages[0]?.users).is<User[] | undefined>();

  toInfiniteQuery(client.listUsers, {
    // @ts-expect-error the contract takes a string
    input: (after) => ({ query: { after } }),
    initialPageParam: 1,
    getNextPageParam: () => 2,
  });
  toInfiniteQuery(client.listUsers, {
    input: () => ({}),
    initialPageParam: 1,
    // @ts-expect-error the next page's parameter has another type than the first
    getNextPageParam: (page) => page.next,
  });
}

export function useActions() {
  const read = toAction((id: string) => find(id).map((user) => ({ ...user, at: new Date() })));
  const { mutate, data, error } = useMutation(toMutation(read));
  mutate("7");
  // @ts-expect-error the action takes a string
  mutate(7);
  typeOf(data).is<{ at: string; id: string; name: string } | undefined>();
  typeOf(error!.error.code).is<"User.NotFound" | "Error.Exception">();
  if (error?.error.code === "User.NotFound") typeOf(error.error.data).is<{ id: string } | undefined>();

  const checked = useMutation(toMutation(toAction((form: FormData) => validate(Form, form))));
  if (checked.error?.error.code === "Validation.Error")
    typeOf(checked.error.error.errors[0]!.code).is<"Validation.Required" | "Validation.Invalid">();
  useMutation(toMutation(toAction(() => Result.success()))).mutate();
  // @ts-expect-error a mutation passes only one argument
  toMutation(rename);
  // @ts-expect-error the function returns no Result
  toMutation(async () => 1);
}

export function useAddUser() {
  const { setError } = useForm<User>();
  const { mutate, data, error } = useMutation({
    ...toMutation(client.addUser),
    onError(thrown) {
      const names = ["id", "name"] as const;
      const { fields } = formErrors(thrown, { fields: names });
      for (const name of names) {
        const message = fields[name]?.[0];
        if (message) setError(name, { message });
      }
    },
  });
  mutate({ body: { id: "7", name: "Ada" } });
  // @ts-expect-error the body is required
  mutate({});
  typeOf(data).is<User | undefined>();
  void (error?.error.code === "User.EmailExists");
  // @ts-expect-error the contract does not list it
  void (error?.error.code === "User.NotFound");
  useMutation(toMutation(client.ping)).mutate();
  useMutation(toMutation((user: User) => client.addUser({ body: user }))).mutate({ id: "7", name: "Ada" });
}

// Through tRPC, an action's result keeps its codes.
const t = initTRPC.create();
export const router = t.router({
  user: t.procedure.input(z.string()).query(toAction(({ input }) => find(input))),
});
export async function readThroughTrpc(trpc: TRPCClient<typeof router>) {
  const result = await trpc.user.query("7");
  if (result.isFailure) typeOf(result.error.code).is<"User.NotFound" | "Error.Exception">();
  else typeOf(result.value.name).is<string>();
}
