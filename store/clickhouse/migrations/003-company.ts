// A released migration is never edited: a change to the format is a new one. Every statement can run twice.
import type { Migration } from "./migration.ts";

export const company: Migration = ({ addColumns }) => [addColumns("holds", ["freed Bool"])];
