namespace Eeg.Emotion;

internal sealed record ReproductionOptions(Paper Paper, IReadOnlyList<Dataset> Data)
{
    public Preset Preset { get; init; } = Preset.Paper;

    public string? Table { get; init; }

    public string Rows { get; init; } = "";

    public IReadOnlyList<(string Setting, string Value)> Changes { get; init; } = [];

    public bool IsStandIn { get; init; }

    public Func<Study, Study> Adjust { get; init; } = study => study;
}
