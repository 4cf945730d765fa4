namespace Eeg.Lsl;

/// <summary>
/// Finds the stream with which a sender has returned. One that was there before it left is another device, and perhaps another person.
/// </summary>
internal sealed class Successor(LslStream first, StreamHeader header)
{
    private const double SecondsOfALook = 0.5;

    // We learn that a sender has gone a little after it has.
    private const double Tolerance = 0.5;

    private readonly HashSet<string> others = [];
    private string currentId = first.Id;
    private bool wasMissed;

    /// <summary>Whether a stream like it was passed over.</summary>
    public bool HasSeenAnother { get; private set; }

    /// <summary>An open connection to it; null if it is not back, or never left.</summary>
    /// <param name="lastSeen">When the sender was last known to be there, on our clock.</param>
    /// <param name="hasClosed">Whether it closed the connection. Otherwise it is only silent.</param>
    /// <exception cref="EegException">It is back, but not as it was.</exception>
    public Connection? Find(double lastSeen, bool hasClosed)
    {
        LslStream[] alike = [.. LslStream.FindAll(SecondsOfALook).Where(first.IsLike).Where(found => !others.Contains(found.Id))];
        if (alike.Any(found => found.Id == currentId))
        {
            others.UnionWith(alike.Select(found => found.Id).Where(id => id != currentId));
            wasMissed = false;
            return null;
        }

        // One look can miss a sender that is there, or that left only during it.
        if (!hasClosed && !wasMissed)
        {
            wasMissed = true;
            return null;
        }

        List<Connection> newer = [];
        foreach (Connection connection in alike.Select(TryConnect).OfType<Connection>())
        {
            if (connection.CreatedAt >= lastSeen - Tolerance)
            {
                newer.Add(connection);
                continue;
            }

            others.Add(connection.Header["uid"]);
            connection.Dispose();
        }

        HasSeenAnother = others.Count > 0 || newer.Count > 1;
        if (newer is [var only])
            return only.HandTo(Adopt);
        newer.ForEach(connection => connection.Dispose());
        return null;
    }

    private static Connection? TryConnect(LslStream found)
    {
        try
        {
            return new Connection(found);
        }
        catch (EegException)
        {
            return null;
        }
    }

    private Connection? Adopt(Connection next)
    {
        StreamHeader now = next.Header;
        if ((now.Rate, now.Numbers) != (header.Rate, header.Numbers) || !now.DescribeChannels().SequenceEqual(header.DescribeChannels()))
            throw new EegException($"The stream {first.Name} has returned with other channels, units or another rate. Open it anew.");

        try
        {
            next.Open();
        }
        catch (EegException)
        {
            next.Dispose();
            return null;
        }

        (currentId, wasMissed) = (now["uid"], false);
        return next;
    }
}
