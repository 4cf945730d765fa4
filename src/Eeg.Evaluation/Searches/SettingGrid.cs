using System.Globalization;

namespace Eeg.Evaluation;

/// <summary>
/// Every combination of some values of a recipe's settings, as in <c>SettingGrid.Of("band", Band.Alpha, Band.Beta).And("c", 1, 10)</c>.
/// </summary>
public sealed class SettingGrid
{
    private readonly (string Setting, string[] Values)[] axes;

    private SettingGrid((string, string[])[] axes) => this.axes = axes;

    /// <summary>Starts a grid with one setting. Values are given as text, or as anything whose text the setting reads.</summary>
    public static SettingGrid Of(string setting, params IReadOnlyList<object> values) => new SettingGrid([]).And(setting, values);

    /// <summary>Crosses the grid with another setting.</summary>
    public SettingGrid And(string setting, params IReadOnlyList<object> values)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(setting);
        if (values is null or [] || axes.Any(axis => axis.Setting == setting))
            throw new ArgumentException($"A grid takes the setting '{setting}' once, with at least one value.", nameof(values));
        string[] texts = [.. values.Select(value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "").Distinct()];
        return new SettingGrid([.. axes, (setting, texts)]);
    }

    /// <summary>The recipe under each combination, with the last setting changing fastest.</summary>
    public IReadOnlyList<IRecipe> Vary(IRecipe recipe) => [.. Candidates(recipe).Select(candidate => candidate.Recipe)];

    /// <inheritdoc/>
    public override string ToString() => string.Join(" x ", axes.Select(axis => $"{axis.Setting}={string.Join(",", axis.Values)}"));

    internal Candidate[] Candidates(IRecipe recipe)
    {
        Candidate[] candidates = [new Candidate("", recipe)];
        foreach (var (setting, values) in axes)
        {
            candidates =
            [
                .. from candidate in candidates
                   from value in values
                   select new Candidate($"{candidate.Name} {setting}={value}".TrimStart(), candidate.Recipe.With(setting, value)),
            ];
        }

        return candidates;
    }
}
