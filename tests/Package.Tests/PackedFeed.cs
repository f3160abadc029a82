namespace TransducerGen.Package.Tests;

/// <summary>Packs the solution once, into a temporary folder that also holds the projects that use the packages.</summary>
public sealed class PackedFeed : IAsyncLifetime
{
    public const string RepositoryUrl = "https://example.org/TransducerGen";

    private readonly string _root = Directory.CreateTempSubdirectory("TransducerGen").FullName;

    /// <summary>New for each run, so that no cache can hold a stale copy.</summary>
    public string Version { get; } = $"0.0.0-test{Guid.NewGuid():N}"[..18];

    public string Folder => Path.Combine(_root, "feed");

    public string RestoredPackages => Path.Combine(_root, "packages");

    public async ValueTask InitializeAsync()
    {
        // The artifacts path keeps the build out of the repository's bin and obj folders, which other tests are using.
        string[] pack =
        [
            "pack", "TransducerGen.sln", "-o", Folder, "--artifacts-path", Path.Combine(_root, "artifacts"),
            $"-p:Version={Version}", $"-p:RepositoryUrl={RepositoryUrl}.git", "-p:RunAnalyzers=false",
        ];
        (await Command.RunAsync("dotnet", Repository.Root, pack)).AssertSuccess();

        // Other packages come from the machine's cache if it has them.
        var locals = await Command.RunAsync("dotnet", Repository.Root, ["nuget", "locals", "global-packages", "--list"]);
        var cache = locals.AssertSuccess().Output.Split(": ", 2)[1].Trim();
        await File.WriteAllTextAsync(Path.Combine(_root, "nuget.config"), $"""
            <configuration>
              <packageSources><add key="packed" value="feed" /></packageSources>
              <fallbackPackageFolders><add key="cache" value="{cache}" /></fallbackPackageFolders>
            </configuration>
            """);
    }

    public ValueTask DisposeAsync()
    {
        Directory.Delete(_root, recursive: true);
        return ValueTask.CompletedTask;
    }

    public Consumer NewConsumer(string name) => new(this, Directory.CreateDirectory(Path.Combine(_root, name)).FullName);
}
