namespace Eeg.Evaluation;

/// <summary>How often answers were right, against how sure they were.</summary>
internal static class ReliabilityChart
{
    private const double Left = 52;
    private const double Top = 16;
    private const double Side = 270;
    private const double Bottom = Top + Side;

    public static Html Of(Metrics metrics)
    {
        static double X(double confidence) => Left + (Side * confidence);
        static double Y(double accuracy) => Bottom - (Side * accuracy);
        static Html Tick(double share) => Html.Of($"""
            <path d="M{Left} {Y(share)}H{X(1)}" stroke="#d9dee5"/>
            <text x="{Left - 6}" y="{Y(share) + 4}" text-anchor="end">{100 * share}%</text>
            <text x="{X(share)}" y="{Bottom + 16}" text-anchor="middle">{share}</text>
            """);
        static Html Vertex(ReliabilityBin bin) => Html.Of($"{X(bin.Confidence)},{Y(bin.Accuracy)} ");
        static Html Dot(ReliabilityBin bin) =>
            Html.Of($"<circle cx=\"{X(bin.Confidence)}\" cy=\"{Y(bin.Accuracy)}\" r=\"{1.5 + (12 * Math.Sqrt(bin.Share))}\"/>");

        return Html.Of($"""
            <figure><figcaption>Probability error per sample: {metrics.CalibrationError:0.000}</figcaption>
            <svg viewBox="0 0 356 328" role="img" aria-label="Share right by highest score">
            {Enumerable.Range(0, 5).Select(quarter => Tick(quarter / 4.0))}
            <path d="M{X(0)} {Y(0)}L{X(1)} {Y(1)}" stroke="#1b2430" stroke-dasharray="4 4"/>
            <polyline fill="none" stroke="#2166ac" stroke-width="1.5" points="{metrics.Reliability.Select(Vertex)}"/>
            <g fill="#2166ac" opacity="0.8">{metrics.Reliability.Select(Dot)}</g>
            <text x="{X(0.5)}" y="{Bottom + 36}" text-anchor="middle">Highest score</text>
            <text transform="translate(12 {Y(0.5)}) rotate(-90)" text-anchor="middle">Share right</text>
            </svg></figure>
            """);
    }
}
