using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;

namespace Eeg.Networks.Tests;

/// <summary>Downloads from a server of the test's own, on loopback.</summary>
public sealed class DownloadTests : IDisposable
{
    private static readonly byte[] Content = [.. Enumerable.Range(0, 1 << 20).Select(index => (byte)(index % 251))];
    private static readonly string Hash = Convert.ToHexStringLower(SHA256.HashData(Content))[..8];

    private readonly TempFolder folder = new();
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly List<int> starts = [];
    private int? cutAfter;
    private bool ignoresRanges;

    public DownloadTests()
    {
        listener.Start();
        _ = Task.Run(Serve);
    }

    private Uri Address => new($"http://{listener.LocalEndpoint}/weights.pth");

    public void Dispose()
    {
        listener.Dispose();
        folder.Dispose();
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void One_that_is_cut_off_continues(bool serverStartsAgain)
    {
        (cutAfter, ignoresRanges) = (300_000, serverStartsAgain);

        Assert.Contains("continues where it stopped", Assert.Throws<EegException>(() => Download(Hash)).Message);
        Assert.False(File.Exists(folder["weights.pth"]));
        cutAfter = null;
        Download(Hash);

        Assert.Equal([0, 300_000], starts);
        Assert.Equal(Content, File.ReadAllBytes(Assert.Single(Directory.GetFiles(folder.Path))));
    }

    [Fact]
    public void A_wrong_hash_is_refused_and_leaves_nothing()
    {
        Assert.Contains("is not the published file", Assert.Throws<EegException>(() => Download("00000000")).Message);
        Assert.Empty(Directory.GetFileSystemEntries(folder.Path));
    }

    [Fact]
    public async Task Several_at_once_fetch_it_once()
    {
        Task Start(int _) => Task.Factory.StartNew(() => Download(Hash), TaskCreationOptions.LongRunning);

        await Task.WhenAll(Enumerable.Range(0, 3).Select(Start));

        Assert.Single(starts);
        Assert.Equal(Content, File.ReadAllBytes(Assert.Single(Directory.GetFiles(folder.Path))));
    }

    private void Download(string hash) => new CheckedDownload(Address, folder["weights.pth"], hash, progress: null).Run(default);

    private async Task Serve()
    {
        while (true)
        {
            using TcpClient client = await listener.AcceptTcpClientAsync();
            using var reader = new StreamReader(client.GetStream());
            int start = 0;
            while (await reader.ReadLineAsync() is { Length: > 0 } line)
                start = line.StartsWith("Range:", StringComparison.Ordinal) ? int.Parse(line.Split('=', '-')[1], null) : start;
            starts.Add(start);

            start = ignoresRanges ? 0 : start;
            string status = start == 0 ? "200 OK" : $"206 Partial\r\nContent-Range: bytes {start}-{Content.Length - 1}/{Content.Length}";
            string head = $"HTTP/1.1 {status}\r\nContent-Length: {Content.Length - start}\r\n\r\n";
            await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(head));
            await client.GetStream().WriteAsync(Content.AsMemory(start..(cutAfter ?? Content.Length)));
        }
    }
}
