namespace Eeg.Models;

/// <summary>What a fit takes besides its samples.</summary>
public sealed record FitContext
{
    /// <summary>The source of every random choice.</summary>
    public int Seed { get; init; }

    /// <summary>Told of each finished epoch, by learners that have epochs.</summary>
    public IProgress<Epoch>? Progress { get; init; }

    /// <summary>Stops the fit.</summary>
    public CancellationToken CancellationToken { get; init; }
}
