using System.Globalization;

namespace Eeg.Imaging;

/// <summary>A label at a <paramref name="Fraction"/> of the way along an axis, from its left or its top.</summary>
internal readonly record struct Tick(double Fraction, string Text);

internal sealed record Axis(string Title, IReadOnlyList<Tick> Ticks)
{
    public int WidestLabel => Ticks.Select(tick => Font.Label.Width(tick.Text)).DefaultIfEmpty().Max();

    /// <summary>Labels in the middle of equal cells.</summary>
    public static Axis OfCells(string title, IReadOnlyList<string> labels) =>
        new(title, [.. labels.Select((label, index) => new Tick((index + 0.5) / labels.Count, label))]);

    /// <summary>Round numbers on an even scale, which may run either way.</summary>
    public static Axis Linear(string title, double start, double end)
    {
        double low = Math.Min(start, end), high = Math.Max(start, end), rough = (high - low) / 8;
        if (!(rough > 1e-12 * Math.Max(Math.Abs(low), Math.Abs(high))))
            return new(title, [new(1, Number(end))]);

        double decade = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        double step = decade * (rough / decade) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
        double first = Math.Ceiling((low / step) - 1e-6), last = Math.Floor((high / step) + 1e-6);
        return new(title, [.. Enumerable.Range(0, (int)(last - first) + 1)
            .Select(index => (first + index) * step)
            .Select(value => new Tick((value - start) / (end - start), Number(value)))]);
    }

    /// <summary>1, 2 and 5 of each decade on a logarithmic scale, or even steps where it is too short for those.</summary>
    public static Axis Logarithmic(string title, double top, double bottom)
    {
        int lowest = (int)Math.Floor(Math.Log10(bottom)), decades = (int)Math.Log10(top / bottom) + 2;
        double[] values = [.. Enumerable.Range(lowest, decades)
            .SelectMany(decade => ((double[])[1, 2, 5]).Select(digit => digit * Math.Pow(10, decade)))
            .Where(value => value >= bottom && value <= top)];
        if (values.Length < 3)
            values = [.. Linear(title, top, bottom).Ticks.Select(tick => double.Lerp(top, bottom, tick.Fraction))];
        return new(title, [.. values.Select(value => new Tick(Math.Log(top / value) / Math.Log(top / bottom), Number(value)))]);
    }

    private static string Number(double value) => value.ToString("G7", CultureInfo.InvariantCulture);
}
