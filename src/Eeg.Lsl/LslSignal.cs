using System.Runtime.CompilerServices;

namespace Eeg.Lsl;

/// <summary>
/// A stream of samples that is being received. Its channels have the kinds and units that its recording in XDF would have. A sender that
/// stops and returns leaves a gap in the time stamps.
/// </summary>
public sealed class LslSignal : IDisposable
{
    private readonly Receiver receiver;
    private readonly ChannelInfo[] kept;
    private readonly List<string> warningsOfHeader = [];
    private readonly int sentChannels;

    internal LslSignal(LslStream stream, LslOptions options, XdfWriter? file)
    {
        if (!stream.IsSignal)
            throw new EegException($"The stream {stream} has no samples at a regular rate. Choose the EEG.");

        string source = $"The stream {stream.Name}";
        ReadOptions reading = new ReadOptions { ChannelNames = options.ChannelNames, Unit = options.Unit }.Checked();
        Rate = reading.RateFor(source, stream.Rate);
        sentChannels = stream.ChannelCount;
        (kept, receiver) = new Connection(stream).HandTo(connection =>
        {
            ChannelInfo[] chosen = connection.Header.ChooseChannels(source, reading, connection.FirstValuesOf, warningsOfHeader);
            StreamHeader recorded = connection.Header.NamedAs(chosen, keepsUnits: options.Unit is null);
            return (chosen, new Receiver(connection, new Successor(stream, connection.Header), options, () => file?.Add(recorded)));
        });
        Channels = [.. kept.Select(channel => channel.Wrap(Rate, samples: default))];
        ChannelNames = [.. kept.Select(channel => channel.Placed?.StandardName ?? channel.Name)];
    }

    /// <summary>The channels of each chunk, with their kinds and units, and no samples.</summary>
    public IReadOnlyList<Channel> Channels { get; }

    /// <summary>Their names, for a recogniser.</summary>
    public IReadOnlyList<string> ChannelNames { get; }

    /// <summary>The nominal rate in hertz.</summary>
    public double Rate { get; }

    /// <summary>Whether nothing has come for two seconds.</summary>
    public bool IsSilent => receiver.IsSilent;

    /// <summary>The seconds of signal that were dropped because they waited for longer than <see cref="LslOptions.Backlog"/>.</summary>
    public double DroppedSeconds => receiver.Backlog.Dropped / Rate;

    /// <summary>What was doubtful in the stream's header, and what has gone wrong since.</summary>
    public IReadOnlyList<string> Warnings
    {
        get
        {
            List<string> warnings = [.. warningsOfHeader.Distinct()];
            if (receiver.Returns > 0)
            {
                warnings.Add(
                    receiver.Returns == 1 ? "The sender stopped, and returned." : $"The sender returned {receiver.Returns} times.");
            }

            if (receiver.HasSeenAnother)
                warnings.Add("Another stream of this name was not taken for the sender returning, since it may be another device.");
            if (DroppedSeconds > 0)
                warnings.Add(Invariant($"Reading fell behind, so the oldest {DroppedSeconds:0.#} s were dropped."));
            return warnings;
        }
    }

    /// <summary>
    /// Yields the chunks from where reading has got to: interleaved microvolts, with a stamp for each instant on the clock of
    /// <see cref="LslStream.Now"/>. It ends when this is disposed, or as the options say.
    /// </summary>
    /// <exception cref="EegException">The sender stayed away beyond the patience, or returned with other channels.</exception>
    public async IAsyncEnumerable<SampleChunk> ReadAsync([EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        await foreach (Packet packet in receiver.Backlog.ReadAsync(cancellationToken).ConfigureAwait(false))
        {
            yield return ChunkOf(packet);
            cancellationToken.ThrowIfCancellationRequested();
        }
    }

    /// <summary>Stops receiving.</summary>
    public void Dispose() => receiver.Dispose();

    private SampleChunk ChunkOf(Packet packet)
    {
        float[] samples = new float[packet.Stamps.Length * kept.Length];
        foreach (var (place, channel) in kept.Index())
        {
            // Rounded as a file's values are.
            float scale = (float)channel.Scale;
            for (int instant = 0; instant < packet.Stamps.Length; instant++)
                samples[(instant * kept.Length) + place] = (float)packet.Numbers[(instant * sentChannels) + channel.Index] * scale;
        }

        return SampleChunk.Interleaved(samples).At(packet.LocalStamps()) with { KnownChannels = kept.Length };
    }
}
