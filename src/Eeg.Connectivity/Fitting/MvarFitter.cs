using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Connectivity;

/// <summary>Fits one model after another, in memory of its own: clear it, add the stretches, and solve.</summary>
internal sealed class MvarFitter
{
    // A residual variance below this share of its channel's variance is rounding.
    private const double LeastNoise = 1e-14;

    private readonly MvarOptions options;
    private readonly LeastSquares? leastSquares;
    private readonly VieiraMorf? lattice;
    private readonly AlignedMatrix noiseFactor;
    private readonly double[] floors, noiseVariances;

    public MvarFitter(int channels, int order, MvarOptions options, NormalEquations equations)
    {
        (this.options, Equations, Empty, Model) = (options, equations, new(channels), new(channels, order));
        (noiseFactor, floors, noiseVariances) = (new(channels, channels), new double[channels], new double[channels]);
        if (options.Method == MvarMethod.VieiraMorf)
            lattice = new(equations, Empty, Model);
        else
            leastSquares = new(equations, Empty, Model, options);
        for (int channel = 0; channel < channels; channel++)
            Model.Lag(0)[channel, channel] = 1;
    }

    public NormalEquations Equations { get; }

    public NullSpace Empty { get; }

    /// <summary>The last model fitted.</summary>
    public MvarParameters Model { get; }

    public void Clear()
    {
        Equations.Clear();
        lattice?.Clear();
    }

    /// <inheritdoc cref="NormalEquations.Add"/>
    public void Add(SignalSlice signal, int skip = 0)
    {
        Equations.Add(signal, skip);
        lattice?.Add(signal.From(skip));
    }

    public void Solve()
    {
        Equations.Complete(options.ZScore);
        Empty.Find(Equations.Instantaneous, options.RankTolerance);
        double ridge = leastSquares?.Solve() ?? lattice!.Solve();
        Model.Regularisation = new(Empty.Count, ridge, Whiten());
    }

    /// <summary>Looks over the last fit.</summary>
    [MethodImpl(AggressiveOptimization)]
    public FitNotes Notes()
    {
        // The partial correlations of a real network are mostly small. One nearly empty mixture pushes them all towards 1.
        int channels = Model.Channels, large = 0;
        View precision = noiseFactor;
        Product.Set(precision, Model.Whitener.From(0, 0).Transposed, Model.Whitener, channels, channels, channels);
        for (int row = 0; row < channels; row++)
        {
            for (int column = 0; column < row; column++)
                large += 2 * precision[row, column] * precision[row, column] > precision[row, row] * precision[column, column] ? 1 : 0;
        }

        return new(Model.Regularisation, NearlyDependent: channels - Empty.Count >= 4 && large > channels * (channels - 1) / 4);
    }

    // Returns the share of each channel's variance that had to be added to its noise.
    [MethodImpl(AggressiveOptimization)]
    private double Whiten()
    {
        int channels = Model.Channels;
        for (double floor = 0; ; floor = Regularisation.Raise(floor, 10 * LeastNoise))
        {
            for (int channel = 0; channel < channels; channel++)
            {
                Model.Noise.Row(channel).CopyTo(noiseFactor.Row(channel));
                noiseVariances[channel] = noiseFactor[channel, channel] += floor * Equations.Variance[channel];
                floors[channel] = LeastNoise * Equations.Variance[channel];
            }

            Empty.Fill(noiseFactor, noiseVariances, 1);
            if (!Cholesky.TryFactor(noiseFactor, channels, floors))
                continue;

            for (int channel = 0; channel < channels; channel++)
                Model.Noise[channel, channel] = noiseVariances[channel];

            // A plain inverse would be dominated by the empty mixtures, and push every partial coherence to 1.
            Empty.WriteProjection(Model.Whitener);
            Cholesky.ForwardSubstitute(noiseFactor, channels, Model.Whitener, channels);
            return floor;
        }
    }
}
