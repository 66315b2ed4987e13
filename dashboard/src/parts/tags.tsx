// Tags as links, and the fields in which they are typed.
import { useQuery } from "@tanstack/react-query";
import { type FormEvent, type ReactNode, useId, useState } from "react";
import { Link } from "react-router";
import type { Page } from "../../../schemas/api/api-common.ts";
import type { Tag, Tags } from "../../../schemas/api/api-types.ts";
import type { TagUsage } from "../../../schemas/payments/tag-schemas.ts";
import {
  isTagKey,
  parseTag,
  TAG_KEY_RULE,
  TAG_VALUE_RULE,
  tagName,
  tagValueOf,
} from "../../../schemas/payments/tags.ts";
import { type Parameters, request } from "../api/client.ts";
import { type Answer, REFRESH_MS, SLOW_REFRESH_MS } from "../api/queries.ts";
import { useAddress, useView } from "../view.ts";
import { Trouble } from "./states.tsx";
import { Quoted } from "./value-displays.tsx";

/** The keys of these payments, each with its commonest values. They change slowly and are dear to count. */
export function useTagsOf(filter: Parameters): Answer<Page<TagUsage>> {
  const parameters = { ...filter, limit: 1000 };
  return useQuery({
    queryKey: ["v1/tags", parameters],
    queryFn: ({ signal }) => request<Page<TagUsage>>("v1/tags", { parameters, signal }),
    refetchInterval: ({ state }) => (state.data?.items.length ? SLOW_REFRESH_MS : REFRESH_MS),
  });
}

export function useTagsInUse(): Answer<Page<TagUsage>> {
  const { period, testnet } = useView();
  return useTagsOf({ ...period, testnet });
}

export function TagLink({ tag, testnet }: { tag: Tag; testnet?: boolean }): ReactNode {
  const { toTag } = useAddress();
  return (
    <Link to={toTag(tag, testnet)}>
      <Quoted text={tagName(tag)} />
    </Link>
  );
}

export const TagLinks = ({ tags, testnet }: { tags: Tags; testnet?: boolean }): ReactNode =>
  Object.keys(tags).length > 0 && (
    <span className="tags">
      {Object.entries(tags).map(([key, value]) => (
        <TagLink key={key} tag={{ key, value }} testnet={testnet} />
      ))}
    </span>
  );

function faultOf({ key, value }: Tag): string | undefined {
  if (!isTagKey(key)) return `Tag key: ${TAG_KEY_RULE}.`;
  return value !== "" && tagValueOf(value) === undefined ? `Tag value: ${TAG_VALUE_RULE}.` : undefined;
}

interface TagFormProps {
  submit: string;
  /** What an empty value stands for. */
  whenEmpty: string;
  onTag(tag: Tag): void;
}

/** Takes any tag, and suggests those that are in use. */
export function TagForm({ submit, whenEmpty, onTag }: TagFormProps): ReactNode {
  const id = useId();
  const inUse = useTagsInUse().data?.items ?? [];
  const [key, setKey] = useState("");
  const [value, setValue] = useState("");
  const [fault, setFault] = useState<string>();

  function take(event: FormEvent): void {
    event.preventDefault();
    // The second half of a double click finds the form emptied.
    if (key === "" && value === "") return;
    const tag = { key: key.trim(), value: value.trim() };
    setFault(faultOf(tag));
    if (faultOf(tag)) return;
    onTag(tag);
    setKey("");
    setValue("");
  }

  return (
    <>
      <form className="controls tag-form" autoComplete="off" onSubmit={take}>
        <input
          aria-label="Tag key"
          placeholder="Tag key, such as customer"
          autoCapitalize="none"
          list={`${id}-keys`}
          value={key}
          onChange={({ target }) => setKey(target.value)}
        />
        <input
          aria-label="Tag value"
          placeholder={`Value, or empty for ${whenEmpty}`}
          autoCapitalize="none"
          list={`${id}-values`}
          value={value}
          onChange={({ target }) => setValue(target.value)}
        />
        <button type="submit" className="button">
          {submit}
        </button>
        <datalist id={`${id}-keys`}>
          {inUse.map((each) => (
            <option key={each.key} value={each.key} />
          ))}
        </datalist>
        <datalist id={`${id}-values`}>
          {inUse
            .find((each) => each.key === key.trim())
            ?.values.map((each) => (
              <option key={each.value} value={each.value} />
            ))}
        </datalist>
      </form>
      {fault && <Trouble>{fault}</Trouble>}
    </>
  );
}

/** A value may hold a comma, so each tag has a line. */
const entriesOf = (text: string): [key: string, value: string][] =>
  text
    .split("\n")
    .filter((line) => line.trim() !== "")
    .map(parseTag)
    .map(({ key, value }) => [key.trim(), value.trim()]);

/** Reads what was typed in a `TagsField`. */
export const readTags = (text = ""): Tags => Object.fromEntries(entriesOf(text));

/** The server would see only the last value of a key, so it cannot be the one to refuse this. */
function refuseRepeatedKey(field: HTMLTextAreaElement): void {
  const repeated = entriesOf(field.value)
    .map(([key]) => key)
    .find((key, at, keys) => keys.indexOf(key) < at);
  field.setCustomValidity(repeated === undefined ? "" : `The key "${repeated}" can have only one value.`);
}

export const TagsField = (): ReactNode => (
  <label className="whole">
    Tags
    <textarea
      name="tags"
      rows={2}
      placeholder="Optional. One key=value on each line"
      autoCapitalize="none"
      onChange={({ target }) => refuseRepeatedKey(target)}
    />
  </label>
);
