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

export const roleMay = (role: Role, permission: Permission): boolean => PERMISSIONS[role].includes(permission);
