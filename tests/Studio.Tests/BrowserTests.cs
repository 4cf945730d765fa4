using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Studio.Tests;

/// <summary>A test that needs Chromium on the path.</summary>
internal sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = Chromium is null ? "It needs chromium on the PATH." : null;

    public static string? Chromium => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .Select(folder => Path.Combine(folder, "chromium")).FirstOrDefault(File.Exists);
}

/// <summary>The page, as a person uses it. With the variable STUDIO_PICTURES naming a folder, screenshots go there.</summary>
public sealed class BrowserTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly List<string> complaints = [];
    private IPage page = null!;

    public void Dispose() => folder.Dispose();

    [BrowserFact]
    public Task The_three_steps_lead_to_a_recogniser_that_follows_the_wearer() => InStudio([], async () =>
    {
        await Shows("#fit-summary", "Every electrode looks good", "fit");
        await page.SelectOptionAsync("#fault", "loose");
        await Shows("#advice", "F3: ", "fit-loose");
        await page.SelectOptionAsync("#fault", "silent");
        await Shows("#trouble", "No samples are coming", "fit-silent");
        await page.SelectOptionAsync("#fault", "");
        await Shows("#fit-summary", "Every electrode looks good");

        await RecordAndTrain();
        await Shows("#headline", "On simulated EEG: It does better than chance", "verdict");
        await page.ClickAsync("#listen");
        foreach (string feeling in (string[])["unpleasant and subdued", "pleasant and calm", "pleasant and excited"])
        {
            await Shows("#now", "Now: ");
            await page.SelectOptionAsync("#feeling", new SelectOptionValue { Label = feeling });
            await Shows("#now", $"Now: {feeling}");
            await page.WaitForTimeoutAsync(1800);
            await page.GetByRole(AriaRole.Button, new() { Name = feeling, Exact = true }).ClickAsync();
            await Shows("#teach", $"{feeling} (taught 1×)", "live");
        }

        await page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        await page.SetViewportSizeAsync(360, 800);
        await page.SelectOptionAsync("#fault", "loose");
        await Shows("#now", "No answer: ", "live-loose-phone");
        Assert.Equal(360, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    });

    [BrowserFact]
    public Task Without_an_effect_it_says_that_there_is_no_evidence() => InStudio(["--effect", "0"], async () =>
    {
        await RecordAndTrain();
        await Shows("#headline", "No evidence yet", "no-evidence");
    });

    [BrowserFact]
    public async Task Names_and_cues_stay_text_and_a_clip_plays_to_its_end()
    {
        const string Cue = "=<b>bold</b>, \"quoted\"", Clip = "<img src=x onerror=alert(1)>.wav";
        Directory.CreateDirectory(folder["media"]);
        File.WriteAllText(folder["media/cues.txt"], Cue);
        File.WriteAllBytes(folder[$"media/{Clip}"], Silence(seconds: 20));
        File.WriteAllText(folder["media/<i>broken.png"], "no picture");

        await InStudio(["--media", folder["media"]], async () =>
        {
            await BeginWithRest();
            for (int step = 0; step < 3; step++)
            {
                await page.ClickAsync("#play");
                ILocator next = page.Locator("#rating:visible, #error:visible");
                await next.WaitForAsync();
                Assert.Equal(0, await page.Locator("main b, main i, main img[onerror]").CountAsync());
                if (await page.IsVisibleAsync("#rating"))
                {
                    await page.Keyboard.TypeAsync("37\n");
                }
                else
                {
                    await Shows("#error", "cannot show <i>broken.png", "broken-file");
                    await page.ClickAsync("#skip");
                }

                await next.WaitForAsync(new() { State = WaitForSelectorState.Detached });
            }
        });

        Dataset data = Datasets.Open(folder["simulated"]);
        Assert.Contains("\"'=<b>bold</b>, \"\"quoted\"\"\",3,7", File.ReadAllText(folder["simulated/trials.csv"]));
        Assert.InRange(data.Trials.Single(trial => trial.Stimulus == Clip).Read().Signal.Duration, 15, 60);
    }

    private static byte[] Silence(int seconds)
    {
        const int Rate = 8000;
        static byte[] Whole(int value) => BitConverter.GetBytes(value);
        return
        [
            .. "RIFF"u8, .. Whole(36 + (Rate * seconds)), .. "WAVEfmt "u8, .. Whole(16), 1, 0, 1, 0,
            .. Whole(Rate), .. Whole(Rate), 1, 0, 8, 0, .. "data"u8, .. Whole(Rate * seconds),
            .. Enumerable.Repeat((byte)128, Rate * seconds),
        ];
    }

    private async Task InStudio(string[] arguments, Func<Task> use)
    {
        using var studio = new RunningStudio(folder.Path, arguments);
        using IPlaywright playwright = await Playwright.CreateAsync();
        await using IBrowser browser = await playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = BrowserFactAttribute.Chromium,
            Args = ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
        });
        page = await browser.NewPageAsync(new() { ViewportSize = new() { Width = 1000, Height = 640 } });
        page.PageError += (_, error) => complaints.Add(error);
        page.Request += (_, request) =>
            complaints.AddRange(request.Url.StartsWith(studio.Address, StringComparison.Ordinal) ? [] : [request.Url]);
        await page.GotoAsync(studio.Address);

        await use();

        Assert.Empty(complaints);
    }

    private async Task BeginWithRest()
    {
        await page.GetByText("2. Record").ClickAsync();
        await Shows("#resume", "Start recording", "record-start");
        await page.ClickAsync("#resume");
        await Shows("#play", "Begin the rest", "record-rest");
        await page.ClickAsync("#play");
        await Shows("#play", "Show the next");
    }

    // By the keyboard alone, once the rest is over.
    private async Task RecordAndTrain()
    {
        await BeginWithRest();
        for (int trial = 1; trial <= 16; trial++)
        {
            await Shows("#progress", $": {trial} of 16");
            await Expect(page.Locator("#play")).ToBeFocusedAsync();
            await page.Keyboard.PressAsync("Enter");
            await Shows("#stage", "Recall", trial == 1 ? "record-cue" : null);
            await Shows("#rating:visible", "The simulated wearer felt", trial == 1 ? "record-rating" : null);
            await page.Keyboard.PressAsync("Enter");
        }

        await Shows("#stage", "Session 1 is done", "record-done");
        await page.GetByText("3. Live").ClickAsync();
        await page.ClickAsync("#train");
    }

    private async Task Shows(string selector, string text, string? picture = null)
    {
        await Expect(page.Locator(selector)).ToContainTextAsync(text, new() { Timeout = 60_000 });
        if (picture is not null && Environment.GetEnvironmentVariable("STUDIO_PICTURES") is { } pictures)
            await page.ScreenshotAsync(new() { Path = Path.Combine(pictures, $"{picture}.png"), FullPage = true });
    }
}
