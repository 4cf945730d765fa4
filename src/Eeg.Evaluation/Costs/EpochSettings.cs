using System.Globalization;

namespace Eeg.Evaluation;

/// <summary>How long a recipe trains, where its settings say so by the usual names. A trial shortens it through them.</summary>
internal sealed record EpochSettings(int Epochs, bool IsCappable, int? Cap, int BatchSize)
{
    private const string EpochsName = "epochs";
    private const string CapName = "samples-per-epoch";

    public static EpochSettings? Of(IRecipe recipe)
    {
        IReadOnlyDictionary<string, string> settings = recipe.Settings;
        int? Number(string name) =>
            int.TryParse(settings.GetValueOrDefault(name), CultureInfo.InvariantCulture, out int value) ? value : null;
        return Number(EpochsName) is > 0 and int epochs && CanBeChanged(recipe)
            ? new EpochSettings(epochs, settings.ContainsKey(CapName), Number(CapName), Number("batch-size") ?? 32)
            : null;
    }

    /// <summary>The samples that training goes through.</summary>
    public double Passes(double samples) => Epochs * Math.Min(samples, Cap ?? samples);

    /// <summary>The same for so many epochs of one batch, or of all samples where an epoch cannot be capped.</summary>
    public EpochSettings Shortened(int epochs) =>
        this with { Epochs = epochs, Cap = IsCappable ? Math.Min(Cap ?? BatchSize, BatchSize) : null };

    public IRecipe ApplyTo(IRecipe recipe)
    {
        IRecipe changed = recipe.With(EpochsName, Invariant($"{Epochs}"));
        return Cap is { } cap ? changed.With(CapName, Invariant($"{cap}")) : changed;
    }

    private static bool CanBeChanged(IRecipe recipe)
    {
        try
        {
            recipe.With(EpochsName, "1");
            return true;
        }
        catch (NotSupportedException)
        {
            return false;
        }
    }
}
