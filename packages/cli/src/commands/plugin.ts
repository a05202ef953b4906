import { Option } from "commander";
import { collect, jsonOption, newCommand } from "../options";
import { checkPlugin } from "../plugins/check";
import { newPlugin, TEMPLATES } from "../plugins/new";

export const command = newCommand("plugin", "start a scheme, a node or a format of your own, or check one")
  .addCommand(
    newCommand("new", "write a small working plugin, with a test")
      .argument("<dir>", "its folder, whose last name becomes its id")
      .addOption(
        new Option("--kind <kind>", "what it brings").choices(Object.keys(TEMPLATES)).default("scheme"),
      )
      .action(newPlugin),
  )
  .addCommand(
    newCommand("check", "check a plugin's declarations, and try all that it brings")
      .argument("<dir>", "the plugin's folder, file or package")
      .option(
        "--sample <file>",
        "a file for it to read, beside those in its folder samples (repeatable)",
        collect,
      )
      .addOption(jsonOption())
      .action((name: string, _, self) => checkPlugin(name, self.optsWithGlobals())),
  );
