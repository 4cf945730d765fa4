using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json;
using System.Text.RegularExpressions;

// Each test follows a clock, and so wants the cores to itself.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace Studio.Tests;

/// <summary>Studio in a process of its own, on a free port. Disposing it kills it, as a crash would.</summary>
internal sealed class RunningStudio : IDisposable
{
    public const double Speed = 12, Seconds = 12;

    private readonly Process process;

    public RunningStudio(string folder, params string[] more)
    {
        string[] arguments =
        [
            Path.Combine(AppContext.BaseDirectory, "Studio.dll"),
            "--folder", folder, "--urls", "http://127.0.0.1:0", "--speed", $"{Speed}", "--seconds", $"{Seconds}", .. more,
        ];
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        process = Process.Start(new ProcessStartInfo(host, arguments) { RedirectStandardOutput = true })!;
        Address = Regex.Match(process.StandardOutput.ReadLine()!, @"http://127\.0\.0\.1:\d+").Value;
        Client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(Address) };
        Client.DefaultRequestHeaders.Add("Origin", Address);
    }

    public string Address { get; }

    public HttpClient Client { get; }

    public Task<JsonElement> State() => Client.GetFromJsonAsync<JsonElement>("api/state");

    public async Task<JsonElement> Recording() => (await State()).GetProperty("recording");

    public async Task<string> Post(string step, object? body = null)
    {
        using HttpResponseMessage response = await Client.PostAsJsonAsync($"api/{step}", body ?? new { });
        string answer = await response.Content.ReadAsStringAsync();
        Assert.True(response.IsSuccessStatusCode, answer);
        return answer;
    }

    /// <summary>Does what the page does for the rest, or for one stimulus and its rating. A busy machine may need another try.</summary>
    public async Task RecordOne(double speed = Speed)
    {
        do
        {
            await Post("began", new { secondsAgo = 0 });
            await Task.Delay(TimeSpan.FromSeconds(Seconds / speed));
            await Post("ended");
        }
        while ((await Recording()).GetProperty("notice").GetString() is not null);

        JsonElement now = await Recording();
        string felt = now.GetProperty("simulatedFeeling").GetString() ?? "HVHA";
        if (now.GetProperty("phase").GetString() == "Rating")
            await Post("rate", new { valence = felt[0] == 'H' ? 8 : 2, arousal = felt[2] == 'H' ? 8 : 2 });
    }

    public void Dispose()
    {
        Client.Dispose();
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }
}
