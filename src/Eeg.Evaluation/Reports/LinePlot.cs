namespace Eeg.Evaluation;

/// <summary>One curve. Those without a name are alike, as folds are, and share a colour.</summary>
internal sealed record PlotLine(string Name, IReadOnlyList<(double X, double Y)> Points);

/// <summary>Curves over whole numbers, such as epochs or orders.</summary>
internal sealed record LinePlot(string Caption, string Across, string Up, IReadOnlyList<PlotLine> Lines)
{
    private const double Left = 52;
    private const double Right = 346;
    private const double Top = 10;
    private const double Bottom = 190;
    private const double KeyRow = 16;

    private static readonly string[] Colours = ["#2166ac", "#c2570c", "#1b7837", "#762a83", "#8c6d1f", "#4d4d4d"];

    public static int MostNamedLines => Colours.Length;

    public static Html Panels(IEnumerable<LinePlot> plots)
    {
        Html[] drawn = [.. plots.Where(plot => plot.Lines.Any(line => line.Points.Count > 0)).Select(plot => plot.ToHtml())];
        return drawn.Length == 0 ? Html.Empty : Html.Of($"<div class=\"panels\">{drawn}</div>");
    }

    /// <summary>The least of 1, 2, 5, 10 and their like that is large enough.</summary>
    private static double RoundStep(double least)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        double[] steps = [power, 2 * power, 5 * power];
        return steps.FirstOrDefault(step => least <= step, 10 * power);
    }

    private Html ToHtml()
    {
        (double X, double Y)[] all = [.. Lines.SelectMany(line => line.Points)];
        int last = (int)all.Max(point => point.X);
        double lowest = all.All(point => point.Y >= 0) ? 0 : all.Min(point => point.Y);
        double step = RoundStep(Math.Max(1e-6, all.Max(point => point.Y) - lowest) / 4);
        double floor = step * Math.Floor(lowest / step);
        int steps = Math.Max(1, (int)Math.Ceiling((all.Max(point => point.Y) - floor) / step));
        int stepAcross = (int)RoundStep(Math.Max(1, last / 6.0));

        double X(double value) => Left + ((Right - Left) * (value - 0.5) / last);
        double Y(double value) => Bottom - ((Bottom - Top) * (value - floor) / (steps * step));
        Html Vertex((double X, double Y) point) => Html.Of($"{X(point.X)},{Y(point.Y)} ");
        Html Curve(PlotLine line, int index)
        {
            var (colour, opacity) = line.Name == "" ? (Colours[0], 0.6) : (Colours[index % Colours.Length], 1);
            return line.Points is [var only]
                ? Html.Of($"<circle cx=\"{X(only.X)}\" cy=\"{Y(only.Y)}\" r=\"3\" fill=\"{colour}\" opacity=\"{opacity}\"/>")
                : Html.Of($"""
                    <polyline fill="none" stroke="{colour}" stroke-width="1.5" opacity="{opacity}" points="{line.Points.Select(Vertex)}"/>
                    """);
        }

        var grid = Enumerable.Range(0, steps + 1).Select(tick => floor + (tick * step)).Select(value => Html.Of($"""
            <path d="M{Left} {Y(value)}H{Right}" stroke="#d9dee5"/>
            <text x="{Left - 6}" y="{Y(value) + 4}" text-anchor="end">{value:G4}</text>
            """));
        var ticks = Enumerable.Range(1, last).Where(value => value % stepAcross == 0).Select(value =>
            Html.Of($"<text x=\"{X(value)}\" y=\"{Bottom + 16}\" text-anchor=\"middle\">{value}</text>"));
        Html[] key = [.. Lines.Index().Where(own => own.Item.Name != "").Select(own => Html.Of($"""
            <path d="M{Left} {238 + (KeyRow * own.Index)}h18" stroke="{Colours[own.Index % Colours.Length]}" stroke-width="3"/>
            <text x="{Left + 24}" y="{242 + (KeyRow * own.Index)}">{own.Item.Name}</text>
            """))];
        return Html.Of($"""
            <figure><figcaption>{Caption}</figcaption>
            <svg viewBox="0 0 356 {232 + (KeyRow * key.Length)}" role="img" aria-label="{Up} by {Across}">
            {grid}{ticks}{Lines.Select(Curve)}{key}
            <text x="{(Left + Right) / 2}" y="225" text-anchor="middle">{Across}</text>
            <text transform="translate(12 {(Top + Bottom) / 2}) rotate(-90)" text-anchor="middle">{Up}</text>
            </svg></figure>
            """);
    }
}
