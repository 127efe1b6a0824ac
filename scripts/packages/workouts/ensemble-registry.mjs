import { createRegistry } from "@vagile/core";

const square = {
  kind: "model",
  name: "square",
  create: ({ side }) => ({
    prepare: async () => ({ run: async ({ outputs }) => outputs.value("area", side ** 2) }),
  }),
};

export default () => createRegistry([square]);
