namespace Eeg.Evaluation;

internal sealed record Bar(string Name, double Accuracy, bool Leaks, Interval? Interval = null)
{
    public bool IsControl { get; init; }

    public string Style => Leaks ? "bar leak" : IsControl ? "bar control" : "bar";
}

/// <summary>Accuracies as horizontal bars, laid out by the browser so that the type keeps its size on a phone.</summary>
internal static class BarChart
{
    public static Html Of(IEnumerable<Bar> bars, double baseline, string measure) => Html.Of($"""
        <div class="bars">{bars.Select(bar => Row(bar, baseline))}
        <span></span><div class="ticks">{Ticks()}{measure}</div><span></span>
        </div>
        """);

    private static IEnumerable<Html> Ticks() =>
        Enumerable.Range(0, 3).Select(tick => Html.Of($"<span style=\"left:{50 * tick}%\">{50 * tick}%</span>"));

    private static Html Row(Bar bar, double baseline)
    {
        Html whisker = bar.Interval is { } range
            ? Html.Of($"<i class=\"whisker\" style=\"left:{100 * range.Low}%;width:{100 * (range.High - range.Low)}%\"></i>")
            : Html.Empty;
        Html fill = Html.Of($"<i class=\"{bar.Style}\" style=\"width:{100 * bar.Accuracy}%\"></i>");
        return Html.Of($"""

            <span class="name">{Html.Breakable(bar.Name)}</span>
            <div class="track">{fill}{whisker}<i class="chance" style="left:{100 * baseline}%"></i></div>
            <span>{ResultText.Percent(bar.Accuracy)}</span>
            """);
    }
}
