// What a key of each role may do.
export const ROLES = ["public", "ingest", "viewer", "agent", "admin"] as const;
export type Role = (typeof ROLES)[number];

export type Permission = "sendEvents" | "read" | "askAdvice" | "administer";

const PERMISSIONS: Record<Role, readonly Permission[]> = {
  public: ["sendEvents"],
  ingest: ["sendEvents"],
  viewer: ["read"],
  agent: ["sendEvents", "read", "askAdvice"],
  admin: ["sendEvents", "read", "askAdvice", "administer"],
};

/** A newer server may name a role that this version does not know. Such a role may do nothing. */
export const roleMay = (role: Role, permission: Permission): boolean =>
  Object.hasOwn(PERMISSIONS, role) && PERMISSIONS[role].includes(permission);
