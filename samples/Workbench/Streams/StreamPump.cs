using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>Hands a stream's chunks on until it ends or Ctrl+C is pressed, and tells of each kind of trouble as it appears.</summary>
internal sealed partial class StreamPump(LslSignal signal, Func<IEnumerable<string>> furtherWarnings)
{
    private static readonly TimeSpan BetweenLooks = TimeSpan.FromSeconds(0.5);

    private readonly HashSet<string> told = [];
    private readonly HashSet<string> kindsTold = [];
    private readonly Lock turn = new();
    private bool wasSilent;

    /// <param name="take">Gets each chunk.</param>
    /// <param name="finish">Runs at the end, whatever ends it.</param>
    /// <param name="stop">Ctrl+C, which is the usual end.</param>
    public void Run(Action<SampleChunk> take, Action finish, CancellationToken stop)
    {
        using var watch = new Timer(_ => Look(), state: null, TimeSpan.Zero, BetweenLooks);
        try
        {
            foreach (SampleChunk chunk in signal.ReadAsync(stop).ToBlockingEnumerable(CancellationToken.None))
            {
                lock (turn)
                    take(chunk);
            }
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            Messages.Note("Stopped.");
        }
        finally
        {
            lock (turn)
            {
                watch.Change(Timeout.Infinite, Timeout.Infinite);
                finish();
                Messages.Warn(Warnings().Where(told.Add));
            }
        }
    }

    [GeneratedRegex("[0-9.]+")]
    private static partial Regex Numbers();

    private IEnumerable<string> Warnings() => signal.Warnings.Concat(furtherWarnings());

    private void Look()
    {
        lock (turn)
        {
            if (signal.IsSilent != wasSilent)
                Messages.Note(wasSilent ? "Samples are coming." : "No samples are coming. Waiting for the sender.");
            wasSilent = signal.IsSilent;

            // A count that keeps growing is told once now, and in full at the end.
            Messages.Warn(Warnings().Where(warning => kindsTold.Add(Numbers().Replace(warning, "")) && told.Add(warning)));
        }
    }
}
