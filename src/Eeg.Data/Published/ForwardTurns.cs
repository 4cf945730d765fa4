namespace Eeg.Data;

/// <summary>Lets threads read a stream that only goes forwards one at a time, the earliest place first.</summary>
internal sealed class ForwardTurns
{
    private readonly List<long> waiting = [];
    private bool isTaken;

    public T Take<T>(long place, Func<T> read)
    {
        lock (waiting)
        {
            waiting.Add(place);
            while (isTaken || place > waiting.Min())
                Monitor.Wait(waiting);
            waiting.Remove(place);
            isTaken = true;
        }

        try
        {
            return read();
        }
        finally
        {
            lock (waiting)
            {
                isTaken = false;
                Monitor.PulseAll(waiting);
            }
        }
    }
}
