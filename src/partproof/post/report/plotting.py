"""A part's charts. Only the process that draws them imports matplotlib, which is slow to load."""

from partproof.model.illustrations import Charts
from partproof.model.presentation import Image, ReportTable
from partproof.post.report.options import ReportOptions

Plots = tuple[dict[str, Image], dict[str, ReportTable]]


def plot(charts: Charts, options: ReportOptions) -> Plots:
    """The charts and the tables under them, by the names by which the analyses ask for them."""
    from partproof.post.report.beam_chart import beam_chart, extremes, panels
    from partproof.post.report.charts import convergence_chart, fatigue_chart
    from partproof.post.report.section_chart import section_chart

    translate, tables = options.translate, {}
    images = {name: section_chart(each, translate) for name, each in charts.sections.items()}
    if charts.beam and panels(*charts.beam):
        images["diagrams"] = beam_chart(*charts.beam, translate)
        tables["diagrams"] = extremes(*charts.beam)
    if charts.fatigue:
        images["fatigue"] = fatigue_chart(*charts.fatigue, translate)
    if len(charts.convergence) > 1:
        images["convergence"] = convergence_chart(charts.convergence, translate)
    return images, tables


def get_ready(options: ReportOptions) -> None:
    """Load the libraries, the fonts and the language."""
    from partproof.post.report.charts import blank_chart

    plot(Charts(), options)
    blank_chart()
