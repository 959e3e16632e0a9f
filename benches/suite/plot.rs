//! The growth curves as an SVG picture: two panels to a row, both axes logarithmic.

use crate::growth::Curve;

const WIDTH: f64 = 470.0;
const HEIGHT: f64 = 300.0;
const COLOURS: [&str; 6] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#555555"];
const TIMES: [(f64, &str); 6] =
    [(1e-4, "0.1 ms"), (1e-3, "1 ms"), (1e-2, "10 ms"), (0.1, "0.1 s"), (1.0, "1 s"), (10.0, "10 s")];

pub fn draw(panels: &[(&str, Vec<Curve>)]) -> String {
    let (width, height) = (2.0 * WIDTH, panels.len().div_ceil(2) as f64 * HEIGHT);
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' font-family='sans-serif' font-size='12'>\n\
         <rect width='{width}' height='{height}' fill='white'/>\n"
    );
    for (index, (title, curves)) in panels.iter().enumerate() {
        let (left, top) = ((index % 2) as f64 * WIDTH, (index / 2) as f64 * HEIGHT);
        svg += &format!("<g transform='translate({left} {top})'>\n{}</g>\n", panel(title, curves));
    }
    svg + "</svg>\n"
}

fn panel(title: &str, curves: &[Curve]) -> String {
    let dimensions: Vec<f64> = curves[0].points.iter().map(|(dimension, _)| *dimension as f64).collect();
    let x = |dimension: f64| {
        65.0 + 280.0 * (dimension / dimensions[0]).ln() / (dimensions[dimensions.len() - 1] / dimensions[0]).ln()
    };
    let y = |seconds: f64| 250.0 - 38.0 * (seconds.max(1e-4) / 1e-4).log10();
    let mut svg =
        format!("<text x='65' y='22' font-weight='bold'>{title}</text>\n<text x='175' y='285'>dimension</text>\n");
    for (seconds, label) in TIMES {
        let level = y(seconds);
        svg += &format!(
            "<path d='M65 {level:.0}H345' stroke='#ddd'/><text x='58' y='{:.0}' text-anchor='end'>{label}</text>\n",
            level + 4.0
        );
    }
    for &dimension in &dimensions {
        svg += &format!("<text x='{:.0}' y='268' text-anchor='middle'>{dimension}</text>\n", x(dimension));
    }
    for (index, (curve, colour)) in curves.iter().zip(COLOURS).enumerate() {
        let points: String = curve
            .points
            .iter()
            .map(|(at, measured)| format!("{:.0},{:.0} ", x(*at as f64), y(measured.seconds)))
            .collect();
        svg += &format!("<polyline points='{points}' fill='none' stroke='{colour}' stroke-width='2'/>");
        svg += &format!("<text x='358' y='{}' fill='{colour}'>{}</text>\n", 64 + 18 * index, curve.operation);
    }
    svg
}
