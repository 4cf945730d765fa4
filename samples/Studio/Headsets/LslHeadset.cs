namespace Studio;

internal sealed class LslHeadset(LslStream stream) : IHeadset
{
    private readonly LslSignal signal = stream.Open();

    public string Name => stream.Name;

    public IReadOnlyList<Channel> Channels => signal.Channels;

    public IReadOnlyList<string> Warnings => signal.Warnings;

    public double Speed => 1;

    public double Now => LslStream.Now;

    public IAsyncEnumerable<SampleChunk> ReadAsync(CancellationToken cancellationToken) => signal.ReadAsync(cancellationToken);

    public void Dispose() => signal.Dispose();
}
