// The API's errors name fields as programs know them. A person knows them by the labels of the form.

/** The label of each field, by the field's name. */
export function labelsOf(form: HTMLFormElement): Map<string, string> {
  const labels = new Map<string, string>();
  for (const field of form.querySelectorAll<HTMLInputElement>("input[name], select[name], textarea[name]")) {
    // A label holds its field, and a select's options are not part of the label's words.
    const words = [...(field.labels?.[0]?.childNodes ?? [])].filter((node) => !node.contains(field));
    const label = field.ariaLabel ?? words.map(({ textContent }) => textContent).join("");
    if (label.trim() !== "") labels.set(field.name, label.trim());
  }
  return labels;
}

/**
 * A name such as `name` or `host` is also a plain word, so it is replaced only where it must mean the field: before the
 * colon that opens a fault, or in a list of fields. Quoted text is what somebody typed, and stays.
 */
export function withLabels(fault: string, labels: Map<string, string>): string {
  // A field that holds a list is one box in the form, so the place within it is left out.
  const message = fault.replace(/(?<=^|; )(\w+)(?:\.\d+|\[\d+\])(?=:)/g, "$1");
  return message.replace(/"[^"]*"|\w+(?:, \w+)*/g, (words, at: number) => {
    const names = words.split(", ");
    const opensFault = /(^|; )$/.test(message.slice(0, at)) && message[at + words.length] === ":";
    const isList = names.filter((name) => labels.has(name)).length > 1;
    return names.map((name) => ((opensFault || isList || /[A-Z]/.test(name)) && labels.get(name)) || name).join(", ");
  });
}
