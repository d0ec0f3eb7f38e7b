// The page of tanstack-query.test.ts. It renders one hook from the docs, and keeps what it returns in `latest`.

import { dehydrate, hydrate, QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { createElement } from "react";
import { createRoot } from "react-dom/client";
import { toQuery } from "resultant/client";
import { client } from "./client";
import { useSignUp } from "./use-sign-up";
import { useUser } from "./use-user";
import { useUsers } from "./use-users";

const defaultOptions = { queries: { retryDelay: 1, retryOnMount: false } };
const queryClient = new QueryClient({ defaultOptions });

function useSignUpState() {
  const { register, formState, submit } = useSignUp();
  register("name", { value: "Ada" });
  register("email", { value: "ada@example.com" });
  const { isSubmitted, isSubmitSuccessful, errors } = formState;
  return {
    submit,
    isSubmitted,
    isSubmitSuccessful,
    email: errors.email?.message,
    root: errors.root?.message,
  };
}

globalThis.render = (name, argument) => {
  const useHook = { useUser, useUsers, useSignUpState }[name];
  const Component = () => void (globalThis.latest = useHook(argument));
  const root = createRoot(globalThis.document.querySelector("main"));
  root.render(createElement(QueryClientProvider, { client: queryClient }, createElement(Component)));
};

/** Prefetches a user in another query client, and hydrates the outcome. `copy` stands for the way to the browser. */
globalThis.hydrateUser = async (id, copy) => {
  const serverClient = new QueryClient();
  await serverClient.prefetchQuery(toQuery(client.getUser, { params: { id } }));
  hydrate(queryClient, copy(dehydrate(serverClient, { shouldDehydrateQuery: () => true })));
};
