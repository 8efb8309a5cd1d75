import { card } from "../chart/card.js";
import { chartCard } from "../chart/chart-card.js";
import { button } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { refresh, when } from "../ui/live.js";
import { labelsBadge } from "./quality.js";

/** Above this many samples the sweep, which draws nine maps, waits to be asked for. */
const sweepsUnaskedUpTo = 500;

/** The curves of F-MDS as λ grows, or the offer to draw them. @param {import("../workspace/app.js").App} app */
export function sweepCards(app) {
  let asked = "";
  const swept = () => JSON.stringify({ ...app.settings, lambda: undefined, method: undefined });
  const wanted = () => (app.data?.samples.length ?? 0) <= sweepsUnaskedUpTo || asked === swept();
  const tested = () => app.tab === "diagnostics" && app.analysis.shown?.result?.map_test;
  const ask = () => {
    asked = swept();
    refresh();
  };
  const offer = [
    "This takes nine maps of the study. ",
    button({ label: "Draw the curves", kind: "link", onClick: ask }),
  ];
  const matchEffect = () => app.setSettings({ method: "fmds", match: "effect-size" });
  const idle = () => app.result?.fmds?.lambda_needed === 0;
  return [
    when(() => tested() && !wanted(), card({ title: "How F-MDS changes the map", wide: true, lead: offer })),
    chartCard(app, "lambda-sweep", {
      wide: true,
      explains: true,
      shown: () => tested() && wanted(),
      actions: labelsBadge(),
      onPick: (lambda) => app.setSettings({ method: "fmds", lambda: Number(lambda) }),
      lead: [
        when(() => !idle(), h("span", {}, "Click a curve to set λ, the upright line.")),
        when(
          () => idle() && app.settings.match !== "effect-size",
          button({ label: "Have F-MDS match R² instead", kind: "link", onClick: matchEffect }),
        ),
      ],
    }),
  ];
}
