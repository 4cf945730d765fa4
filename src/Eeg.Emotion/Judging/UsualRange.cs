using System.Text.Json.Serialization;

namespace Eeg.Emotion;

/// <summary>The range of a positive measure in training, widened by a factor since new people differ.</summary>
internal sealed record UsualRange([property: JsonPropertyName("low")] double Low, [property: JsonPropertyName("high")] double High)
{
    // A few bad windows in training must not open the range to all.
    private const double ShareIgnored = 0.01;

    /// <summary>Null if nothing was measured.</summary>
    public static UsualRange? Of(IEnumerable<double?> values, double margin)
    {
        double[] sorted = [.. values.OfType<double>().Where(double.IsFinite).Order()];
        int ignored = (int)(ShareIgnored * sorted.Length);
        return sorted.Length == 0 ? null : new UsualRange(sorted[ignored] / margin, sorted[^(ignored + 1)] * margin);
    }

    /// <summary>One of two words for a value that lies outside; null within.</summary>
    public string? Outside(double? value, string? below, string? above)
    {
        if (value < Low)
            return below;
        return value > High ? above : null;
    }
}
