// The Python of these tests: the virtual environment that `pnpm python:install` makes.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { has } from "../harness/needs.ts";

export const PYTHON_BIN = join(import.meta.dirname, "../../.venv/bin");
export const PYTHON = join(PYTHON_BIN, "python");

export const hasPython = (): boolean => has(existsSync(PYTHON), "the Python packages of `pnpm python:install`");
