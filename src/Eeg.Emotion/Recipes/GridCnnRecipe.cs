using Eeg.Imaging;

namespace Eeg.Emotion;

/// <summary>
/// <c>grid-cnn3d</c> (Zhao et al. 2020): pieces of 1 s, less the baseline's mean piece, on a 9 x 9 grid of the scalp, into a 3D
/// network.
/// </summary>
public sealed record GridCnnRecipe : NetworkRecipe
{
    internal GridCnnRecipe(Preset preset)
        : base("grid-cnn3d", preset)
    {
        (Rate, Window) = (UsualRate, 1);
        if (preset == Preset.Paper)
            (Epochs, BatchSize) = (30, 240);
        else
            (Epochs, SamplesPerEpoch, Maps, PoolLength, HiddenUnits) = (6, 384, 4, 8, 32);
    }

    /// <summary>Whether to subtract the baseline where every trial has one.</summary>
    public bool SubtractBaseline { get; init; } = true;

    /// <summary>The number of feature maps of the first convolution. The second has twice as many.</summary>
    [Learning]
    public int Maps { get; init => field = Valid.Positive(value); } = 32;

    /// <inheritdoc cref="GridCnn.PoolLength"/>
    [Learning]
    public int PoolLength { get; init => field = Valid.Positive(value); } = 2;

    /// <inheritdoc cref="GridCnn.HiddenUnits"/>
    [Learning]
    public int HiddenUnits { get; init => field = Valid.Positive(value); } = 1024;

    internal override bool NeedsBaseline => SubtractBaseline;

    internal override Recipe Adapt(DataProfile data, ICollection<string> warnings)
    {
        double window = Window ?? 1;
        bool lacksBaseline = SubtractBaseline && data.ShortestBaseline < window;
        if (lacksBaseline)
            warnings.Add(Invariant($"Not every trial has a baseline of at least {window} s, so none is subtracted."));
        return this with { Window = window, SubtractBaseline = SubtractBaseline && !lacksBaseline };
    }

    internal override SampleSet Encode(Prepared prepared, ICollection<string> warnings)
    {
        var grid = new ElectrodeGrid(prepared.Signal.Channels.Select(channel => channel.StandardName));
        if (grid.Unplaced.Count > 0)
            warnings.Add($"The grid has no cell for {string.Join(", ", grid.Unplaced)}, which are left out.");

        int length = prepared.Windows[0].Signal.Length;
        return prepared.Samples([ElectrodeGrid.Size, ElectrodeGrid.Size, length], window =>
        {
            float[] cells = new float[ElectrodeGrid.Size * ElectrodeGrid.Size * length];
            grid.Place((prepared.Baseline is { } rest ? window.SubtractBaseline(rest, Window!.Value) : window).ToArray(), cells);
            return cells;
        });
    }

    private protected override NetworkLearner MakeNetwork() =>
        new GridCnn { Maps = (Maps, 2 * Maps), PoolLength = PoolLength, HiddenUnits = HiddenUnits };
}
