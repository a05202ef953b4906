import { definePlugin, REGISTRY, STAGE_EDITOR } from "@ribbonflow/registry";
import { ContainerModule } from "inversify";
import { patchNode } from "./patch-node";
import { stageEditor } from "./stage-editor";

export const patch = definePlugin({
  id: "ribbonflow.patch",
  api: 1,
  nodes: [patchNode],
  services: new ContainerModule(({ bind }) => {
    bind(STAGE_EDITOR).toDynamicValue((context) => stageEditor(context.get(REGISTRY)));
  }),
});
