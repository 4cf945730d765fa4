namespace Studio;

internal interface IHeadset : IDisposable
{
    string Name { get; }

    /// <summary>Without their samples, in the order of the chunks.</summary>
    IReadOnlyList<Channel> Channels { get; }

    IReadOnlyList<string> Warnings { get; }

    /// <summary>The seconds on its clock for each of ours.</summary>
    double Speed { get; }

    /// <summary>The time on the clock of its stamps.</summary>
    double Now { get; }

    /// <summary>Interleaved microvolts, with a stamp for each instant.</summary>
    IAsyncEnumerable<SampleChunk> ReadAsync(CancellationToken cancellationToken);
}
