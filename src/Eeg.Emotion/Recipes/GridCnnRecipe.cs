using System.Numerics.Tensors;
using Eeg.Imaging;

namespace Eeg.Emotion;

/// <summary>
/// <c>grid-cnn3d</c> (Zhao et al. 2020): pieces of 1 s, less the baseline's mean piece, on a 9 x 9 grid of the scalp, into a 3D
/// network.
/// </summary>
public sealed record GridCnnRecipe : NetworkRecipe
{
    private const double UsualWindow = 1;

    internal GridCnnRecipe(Preset preset)
        : base("grid-cnn3d", preset)
    {
        Rate = UsualRate;
        Window = UsualWindow;
        if (preset == Preset.Paper)
        {
            Epochs = 30;
            BatchSize = 240;
        }
        else
        {
            Epochs = 6;
            SamplesPerEpoch = 384;
            Maps = 4;
            PoolLength = 8;
            HiddenUnits = 32;
        }
    }

    /// <summary>Whether to subtract the baseline where every trial has one.</summary>
    public bool SubtractBaseline { get; init; } = true;

    /// <summary>The number of feature maps of the first convolution. The second has twice as many.</summary>
    [Learning]
    public int Maps { get; init => field = Ensure.Positive(value); } = 32;

    /// <inheritdoc cref="GridCnn.PoolLength"/>
    [Learning]
    public int PoolLength { get; init => field = Ensure.Positive(value); } = 2;

    /// <inheritdoc cref="GridCnn.HiddenUnits"/>
    [Learning]
    public int HiddenUnits { get; init => field = Ensure.Positive(value); } = 1024;

    internal override bool NeedsBaseline => SubtractBaseline;

    internal override bool NeedsFixedWindow => true;

    internal override Recipe Adapt(DataProfile data, ICollection<string> warnings)
    {
        double window = Window ?? UsualWindow;
        bool lacksBaseline = SubtractBaseline && data.ShortestBaseline < window;
        if (lacksBaseline)
            warnings.Add(Invariant($"Not every trial has a baseline of at least {window} s, so none is subtracted."));
        return this with { Window = window, SubtractBaseline = SubtractBaseline && !lacksBaseline };
    }

    internal override SampleSet Encode(WindowedSignal windowed, ICollection<string> warnings)
    {
        var grid = new ElectrodeGrid(windowed.Signal.Channels.Select(channel => channel.StandardName));
        if (grid.Unplaced.Count > 0)
            warnings.Add($"The grid has no cell for {string.Join(", ", grid.Unplaced)}, which are left out.");

        float[]? lessRest = windowed.Baseline is { } rest ? NegativeMeanPiece(rest, like: windowed.Windows[0].Signal) : null;
        int length = windowed.Windows[0].Signal.Length;
        return windowed.Samples([ElectrodeGrid.Size, ElectrodeGrid.Size, length], window =>
        {
            float[] values = window.Signal.ToArray();
            if (lessRest is not null)
                TensorPrimitives.Add(values, lessRest, values);
            float[] cells = new float[ElectrodeGrid.Size * ElectrodeGrid.Size * length];
            grid.Place(values, cells);
            return cells;
        });
    }

    private protected override NetworkLearner MakeNetwork() =>
        new GridCnn { Maps = (Maps, 2 * Maps), PoolLength = PoolLength, HiddenUnits = HiddenUnits };

    // Subtracting the baseline from silence averages it once for all windows.
    private float[] NegativeMeanPiece(Recording rest, Recording like)
    {
        Recording silence = like.WithChannels(like.Channels.Select(channel => channel.WithSamples(new float[channel.Length])));
        return silence.SubtractBaseline(rest, Window ?? UsualWindow).ToArray();
    }
}
