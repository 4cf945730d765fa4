using System.Net;
using System.Net.Http.Headers;
using System.Security.Cryptography;

namespace Eeg.Models;

/// <summary>One file, which gets its name only once it is whole and its SHA-256 begins as it should.</summary>
internal sealed class CheckedDownload(Uri address, string path, string startOfHash, IProgress<(long Done, long? Total)>? progress)
{
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(1);

    private string Partial => path + ".part";

    public void Run(CancellationToken cancellationToken)
    {
        if (address.Scheme is not ("http" or "https"))
            throw new ArgumentException($"{address} is no web address. To use a file that you have, give it as the weights.");

        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using var turn = new Mutex(initiallyOwned: false, $@"Global\eeg-download-{Hashes.Short([path])}");
        Wait(turn, cancellationToken);
        try
        {
            if (!File.Exists(path))
                Complete(cancellationToken);
        }
        finally
        {
            turn.ReleaseMutex();
        }
    }

    private static void Wait(Mutex turn, CancellationToken cancellationToken)
    {
        try
        {
            while (!turn.WaitOne(TimeSpan.FromSeconds(0.1)))
                cancellationToken.ThrowIfCancellationRequested();
        }
        catch (AbandonedMutexException)
        {
            // The other download was killed, and this one has its turn.
        }
    }

    private void Complete(CancellationToken cancellationToken)
    {
        try
        {
            Task.Run(() => Fetch(cancellationToken), cancellationToken).GetAwaiter().GetResult();
        }
        catch (Exception error)
            when (error is HttpRequestException or IOException or OperationCanceledException && !cancellationToken.IsCancellationRequested)
        {
            string cause = error is OperationCanceledException ? "The server fell silent." : error.Message;
            string remedy = error is HttpRequestException { StatusCode: < HttpStatusCode.InternalServerError }
                ? "Check the address."
                : "Try again: it continues where it stopped.";
            throw new EegException($"{address} could not be downloaded. {cause} {remedy}", error);
        }

        string hash;
        using (FileStream whole = File.OpenRead(Partial))
            hash = Convert.ToHexStringLower(SHA256.HashData(whole));
        if (!hash.StartsWith(startOfHash, StringComparison.Ordinal))
        {
            File.Delete(Partial);
            throw new EegException($"{address} is not the published file: its SHA-256 begins with {hash[..startOfHash.Length]}, "
                + $"and not {startOfHash}. It was deleted. Try again, or from another source.");
        }

        File.Move(Partial, path);
    }

    private async Task Fetch(CancellationToken cancellationToken)
    {
        using var silence = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        silence.CancelAfter(LongestSilence);
        long had = File.Exists(Partial) ? new FileInfo(Partial).Length : 0;
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = !address.IsLoopback }) { Timeout = Timeout.InfiniteTimeSpan };
        using var request = new HttpRequestMessage(HttpMethod.Get, address);
        request.Headers.Range = had > 0 ? new RangeHeaderValue(had, null) : null;
        using HttpResponseMessage response =
            await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, silence.Token).ConfigureAwait(false);

        // All had come, and only the check was left.
        if (had > 0 && response.StatusCode == HttpStatusCode.RequestedRangeNotSatisfiable)
            return;

        // A server may ignore the range, and start again.
        long start = response.EnsureSuccessStatusCode().Content.Headers.ContentRange?.From ?? 0;
        using var file = new FileStream(Partial, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        file.SetLength(file.Position = Math.Min(start, had));
        using Stream body = await response.Content.ReadAsStreamAsync(silence.Token).ConfigureAwait(false);
        byte[] buffer = new byte[1 << 18];
        while (await body.ReadAsync(buffer, silence.Token).ConfigureAwait(false) is > 0 and int count)
        {
            await file.WriteAsync(buffer.AsMemory(0, count), cancellationToken).ConfigureAwait(false);
            progress?.Report((file.Position, start + response.Content.Headers.ContentLength));
            silence.CancelAfter(LongestSilence);
        }
    }
}
