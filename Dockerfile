# Debian and not Alpine: the embedded ClickHouse needs glibc.
FROM node:22.22.0-bookworm-slim AS base
WORKDIR /app

FROM base AS pnpm
RUN npm install --global pnpm@10.34.10

FROM pnpm AS dependencies
COPY package.json pnpm-lock.yaml pnpm-workspace.yaml ./
RUN pnpm install --prod --frozen-lockfile --ignore-scripts

FROM dependencies AS build
COPY . .
RUN CI=1 pnpm install --frozen-lockfile --ignore-scripts && npm run build

FROM base
COPY --from=dependencies /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY package.json LICENSE deploy/healthcheck.js ./
RUN chmod +x dist/tollbook.js && ln -s /app/dist/tollbook.js /usr/local/bin/tollbook \
  && install -d -o node -g node -m 700 /data
ENV NODE_ENV=production TOLLBOOK_HOST=0.0.0.0 TOLLBOOK_PORT=8787 TOLLBOOK_WORKER_PORT=8788 TOLLBOOK_DATA_DIR=/data
# The user `node`, by number, so that Kubernetes can tell that it is not root.
USER 1000:1000
VOLUME /data
EXPOSE 8787
HEALTHCHECK --interval=15s --timeout=5s --start-period=30s CMD ["node", "/app/healthcheck.js"]
ENTRYPOINT ["tollbook"]
CMD ["serve"]
