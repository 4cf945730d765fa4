namespace Eeg.Evaluation;

/// <summary>One line for each fold's loss over the epochs.</summary>
internal static class LossChart
{
    private const double Left = 52;
    private const double Right = 346;
    private const double Top = 10;
    private const double Bottom = 190;

    public static Html Of(IReadOnlyList<FoldResult> folds)
    {
        (int, double)[][] Lines(Func<Epoch, double?> loss) => [.. folds.Select(fold => Points(fold, loss)).Where(line => line.Length > 0)];

        var training = Lines(epoch => epoch.TrainingLoss);
        if (training.Length == 0)
            return Html.Empty;

        Html trainingPanel = Panel("Training", training, "#2166ac");
        Html validationPanel = Panel("Validation, within the training fold", Lines(epoch => epoch.ValidationLoss), "#c2570c");
        return Html.Of($"<div class=\"panels\">{trainingPanel}{validationPanel}</div>");
    }

    private static (int Epoch, double Loss)[] Points(FoldResult fold, Func<Epoch, double?> loss) =>
        [.. fold.Epochs.Where(epoch => loss(epoch) is not null).Select(epoch => (epoch.Number, loss(epoch)!.Value))];

    private static Html Panel(string caption, (int Epoch, double Loss)[][] lines, string colour)
    {
        if (lines.Length == 0)
            return Html.Empty;

        int epochs = lines.Max(line => line[^1].Epoch);
        double highest = Math.Max(1e-6, lines.Max(line => line.Max(point => point.Loss)));
        double step = RoundStep(highest / 4);
        int steps = (int)Math.Ceiling(highest / step);
        int epochStep = (int)RoundStep(Math.Max(1, epochs / 6.0));

        double X(int epoch) => Left + ((Right - Left) * (epoch - 0.5) / epochs);
        double Y(double loss) => Bottom - ((Bottom - Top) * loss / (steps * step));
        Html Rule(double loss) => Html.Of($"<path d=\"M{Left} {Y(loss)}H{Right}\" stroke=\"#d9dee5\"/>");
        Html Vertex((int Epoch, double Loss) point) => Html.Of($"{X(point.Epoch)},{Y(point.Loss)} ");

        var grid = Enumerable.Range(0, steps + 1).Select(tick => Html.Of(
            $"{Rule(tick * step)}<text x=\"{Left - 6}\" y=\"{Y(tick * step) + 4}\" text-anchor=\"end\">{tick * step:G3}</text>"));
        var ticks = Enumerable.Range(1, epochs).Where(epoch => epoch % epochStep == 0).Select(epoch =>
            Html.Of($"<text x=\"{X(epoch)}\" y=\"{Bottom + 16}\" text-anchor=\"middle\">{epoch}</text>"));
        var curves = lines.Select(line => line.Length == 1
            ? Html.Of($"<circle cx=\"{X(line[0].Epoch)}\" cy=\"{Y(line[0].Loss)}\" r=\"3\" fill=\"{colour}\"/>")
            : Html.Of($"<polyline fill=\"none\" stroke=\"{colour}\" stroke-width=\"1.5\" points=\"{line.Select(Vertex)}\"/>"));
        return Html.Of($"""
            <figure><figcaption>{caption}</figcaption><svg viewBox="0 0 356 230" role="img" aria-label="Loss by epoch">
            {grid}{ticks}<g opacity="0.6">{curves}</g>
            <text x="{(Left + Right) / 2}" y="225" text-anchor="middle">Epoch</text>
            <text transform="translate(12 {(Top + Bottom) / 2}) rotate(-90)" text-anchor="middle">Loss</text>
            </svg></figure>
            """);
    }

    /// <summary>The least of 1, 2, 5, 10 and their like that is large enough.</summary>
    private static double RoundStep(double least)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        double[] steps = [power, 2 * power, 5 * power];
        return steps.FirstOrDefault(step => least <= step, 10 * power);
    }
}
