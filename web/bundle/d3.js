// The parts of d3 that the pages use. build.js makes static/vendor/d3.js from this list.
export { extent, ticks } from "d3-array";
export { polygonContains, polygonHull } from "d3-polygon";
export { scaleLinear, scaleLog, scaleSqrt } from "d3-scale";
export { interpolateViridis } from "d3-scale-chromatic";
export { select } from "d3-selection";
export { zoom, zoomIdentity } from "d3-zoom";
