// The participant's screen in outline, with the circle that gaze must stay in and the last moments of gaze.
const TRAIL = 12;
const WHEEL_SECTORS = 48;
const trail = [];
const css = (rgb) => `#${(rgb & 0xffffff).toString(16).padStart(6, "0")}`;

function sketch(frame, layout) {
  const canvas = $("sketch");
  const height = layout ? Math.round((canvas.width * layout.heightPx) / layout.widthPx) : canvas.height;
  if (canvas.height !== height) canvas.height = height;
  const pen = canvas.getContext("2d");
  pen.resetTransform();
  pen.fillStyle = css(frame?.backgroundRgb ?? 0x20242a);
  pen.fillRect(0, 0, canvas.width, height);
  trail.push(frame?.gazePx ?? []);
  trail.splice(0, frame?.activity === "trial" ? trail.length - TRAIL : trail.length);
  if (!layout || frame?.activity !== "trial") return;

  // From here on, in the screen's own pixels from its centre, with y upward.
  const scale = canvas.width / layout.widthPx;
  pen.setTransform(scale, 0, 0, -scale, canvas.width / 2, height / 2);
  frame.blots.forEach((blot) => drawBlot(pen, blot, 2 / scale));
  if (layout.tracker !== "absent") drawGaze(pen, layout.fixationRadiusPx, 1 / scale);
}

function drawBlot(pen, { form, rgb, xPx, yPx, sizeXPx, sizeYPx, turnRadians }, thin) {
  pen.save();
  pen.translate(xPx, yPx);
  pen.rotate(turnRadians);
  pen.fillStyle = pen.strokeStyle = css(rgb);
  pen.lineWidth = form === "outline" ? thin : Math.max(thin, sizeYPx);
  pen.beginPath();
  const half = form === "sector" ? (1.05 * Math.PI) / WHEEL_SECTORS : Math.PI;
  if (form === "box" || form === "outline") pen.rect(-sizeXPx, -sizeYPx, 2 * sizeXPx, 2 * sizeYPx);
  else pen.arc(0, 0, sizeXPx, -half, half);
  if (form === "box" || form === "disc") pen.fill();
  else pen.stroke();
  pen.restore();
}

function drawGaze(pen, radiusPx, unit) {
  const circle = (x, y, radius) => {
    pen.beginPath();
    pen.arc(x, y, radius, 0, 2 * Math.PI);
  };
  pen.lineWidth = 2 * unit;
  // Light on dark, to show on any background.
  circle(0, 0, radiusPx);
  pen.strokeStyle = "#2a2e34";
  pen.stroke();
  pen.strokeStyle = "#c4cbd4";
  pen.setLineDash([8 * unit, 8 * unit]);
  pen.stroke();
  pen.setLineDash([]);
  pen.lineWidth = 4 * unit;
  trail.forEach(([x, y], i) => {
    if (x === undefined) return;
    const latest = i === trail.length - 1;
    pen.fillStyle = pen.strokeStyle = Math.hypot(x, y) <= radiusPx ? "#3ddc84" : "#ffab40";
    pen.globalAlpha = latest ? 1 : (0.6 * (i + 1)) / trail.length;
    circle(x, y, (latest ? 16 : 5) * unit);
    if (latest) pen.stroke();
    else pen.fill();
  });
  pen.globalAlpha = 1;
}
