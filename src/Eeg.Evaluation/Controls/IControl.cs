using System.Globalization;

namespace Eeg.Evaluation;

/// <summary>
/// Something other than the brain that could tell the classes apart. To add one, enter it in <see cref="ControlScoring.All"/>.
/// </summary>
internal interface IControl
{
    /// <summary>What results call it, for good.</summary>
    string Name { get; }

    ConcernKind Kind { get; }

    /// <summary>What it is, as the subject of a sentence.</summary>
    string Description { get; }

    /// <summary>What to run next, if it explains a score.</summary>
    string Remedy { get; }

    /// <summary>The edges of the recipe's filter; null if it states none.</summary>
    static (double Low, double High)? PassBandOf(StudyResult result) =>
        result.Setup.Settings.GetValueOrDefault("pass-band", "").Split('-') is [var first, var second]
        && double.TryParse(first, CultureInfo.InvariantCulture, out double low)
        && double.TryParse(second, CultureInfo.InvariantCulture, out double high)
            ? (low, high)
            : null;

    /// <summary>Whether a recipe's settings already keep from it what this control sees, as <see cref="Remedy"/> advises.</summary>
    bool IsShutOutBy(StudyResult result) => false;

    /// <summary>Named numbers of one trial. NaN, or a name that is left out, counts as the mean of the trials that have it.</summary>
    IEnumerable<(string Name, double Value)> Measure(TrialGlance trial);
}
