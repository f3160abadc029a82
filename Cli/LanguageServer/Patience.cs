namespace TransducerGen.Cli.LanguageServer;

/// <summary>How long an answer waits for a search, before it makes do with what is known without.</summary>
internal static class Patience
{
    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(1);

    public static async Task<bool> EndsSoonAsync(this Task work) => await Task.WhenAny(work, Task.Delay(Limit)) == work;
}
