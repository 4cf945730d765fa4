using System.Numerics;

namespace Eeg.Evaluation;

/// <summary>The mean sample of each class, beside how it differs from the mean of the classes.</summary>
internal static class MatrixChart
{
    private const double Left = 54;
    private const double Top = 6;
    private const double Width = 290;
    private const int MostLabels = 32;

    public static Html Of(SampleSummary samples, IReadOnlyList<string> classes)
    {
        if (samples.Axes is not { } axes)
            return Html.Empty;

        (string Class, double[] Values)[] means = [.. classes
            .Zip(samples.ClassMeans, (name, mean) => (Class: name, Values: mean.Select(value => (double)value).ToArray()))
            .Where(mean => mean.Values.Length > 0)];
        double[] overall = [.. means[0].Values.Select((_, cell) => means.Average(mean => mean.Values[cell]))];
        double[][] differences = [.. means.Select(mean => mean.Values.Zip(overall, (own, all) => own - all).ToArray())];

        double low = means.Min(mean => mean.Values.Min());
        double high = NearlyLargest(means.SelectMany(mean => mean.Values));
        double reach = NearlyLargest(differences.SelectMany(values => values.Select(Math.Abs)));
        IEnumerable<Html> panels = means.Zip(differences, (mean, difference) => Html.Of($"""
            {Panel($"{mean.Class}: mean", mean.Values, samples.Shape, axes, (low, high), Shades.Blue)}
            {Panel($"{mean.Class}: difference from all classes", difference, samples.Shape, axes, (-reach, reach), Shades.Signed)}
            """));
        return Html.Of($"<div class=\"panels\">{panels}</div>");
    }

    // A few extreme cells, such as a matrix's diagonal or a filter's edge, would otherwise wash out the rest.
    private static double NearlyLargest(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted[(int)(0.96 * (sorted.Length - 1))];
    }

    private static Html Panel(
        string caption, double[] values, IReadOnlyList<int> shape, MatrixAxes axes,
        (double Low, double High) range, Func<double, Vector3> shade)
    {
        bool square = shape[0] == shape[1];
        double height = square ? Width : 170;
        double bottom = Top + height;
        double key = bottom + (square ? 66 : 48);
        double span = Math.Max(range.High - range.Low, 1e-30);
        string picture = Bitmap.Of(shape[1], shape[0], cell => shade((values[cell] - range.Low) / span));
        var rows = Spread(axes.RowLabels, shape[0]).Select(label => Html.Of(
            $"<text x=\"{Left - 4}\" y=\"{Top + (height * label.Position)}\" dy=\"0.35em\" text-anchor=\"end\">{label.Text}</text>"));
        Html Upright(double position) => Html.Of($"translate({Left + (Width * position)} {bottom + 4}) rotate(-90)");
        var columns = Spread(axes.ColumnLabels, shape[1]).Select(label => square
            ? Html.Of($"<text transform=\"{Upright(label.Position)}\" dy=\"0.35em\" text-anchor=\"end\">{label.Text}</text>")
            : Html.Of($"<text x=\"{Left + (Width * label.Position)}\" y=\"{bottom + 15}\" text-anchor=\"middle\">{label.Text}</text>"));
        string scale = Bitmap.Of(64, 1, cell => shade(cell / 63.0));
        Html lowest = Html.Of($"""<text x="{Left}" y="{key + 25}">{range.Low:G2}</text>""");
        return Html.Of($"""
            <figure><figcaption>{caption}</figcaption><svg viewBox="0 0 356 {key + 32}" role="img" aria-label="{caption}">
            <image x="{Left}" y="{Top}" width="{Width}" height="{height}" preserveAspectRatio="none" href="{picture}"/>
            <rect x="{Left}" y="{Top}" width="{Width}" height="{height}" fill="none" stroke="#9aa4b1"/>
            <g font-size="{(axes.RowLabels.Count > 24 ? 9.5 : 12)}">{rows}{columns}</g>
            <text transform="translate(12 {Top + (height / 2)}) rotate(-90)" text-anchor="middle">{axes.RowTitle}</text>
            <text x="{Left + (Width / 2)}" y="{key - 15}" text-anchor="middle">{axes.ColumnTitle}</text>
            <image x="{Left}" y="{key}" width="{Width}" height="10" preserveAspectRatio="none" href="{scale}"/>
            {lowest}<text x="{Left + Width}" y="{key + 25}" text-anchor="end">≥ {range.High:G2}</text>
            <text x="{Left + (Width / 2)}" y="{key + 25}" text-anchor="middle">{axes.Quantity}</text>
            </svg></figure>
            """);
    }

    private static IEnumerable<(string Text, double Position)> Spread(IReadOnlyList<string> labels, int cells) => labels
        .Select((text, index) => (text, (0.5 + (index * (cells - 1.0) / Math.Max(1, labels.Count - 1))) / cells))
        .Where((_, index) => index % ((labels.Count + MostLabels - 1) / MostLabels) == 0);
}
