using System.Diagnostics;
using System.Runtime.Versioning;
using TransducerGen.Cli.Running.Compiling;
using TransducerGen.Core;

namespace TransducerGen.Cli.Tests;

public sealed class CacheTests : IDisposable
{
    private const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    private static readonly CompiledCode Code = new("a warning", [1, 2, 3]);

    private readonly Sandbox _sandbox = new();
    private readonly CodeCache _cache;
    private readonly string _path;

    public CacheTests()
    {
        _cache = new(_sandbox.Cache);
        _path = _sandbox.Write("Main.sst", "function F from \"F.sst\"\nthen F");
        _sandbox.Write("F.sst", "table T from \"t.tsv\"\nreplace T");
        _sandbox.Write("t.tsv", "a\tb");
    }

    private DefinitionInput Input => DefinitionInput.Read(_path, Limits.Default);

    private string Entry => Assert.Single(Directory.GetFiles(_sandbox.Cache));

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void A_second_run_takes_the_entry_and_warns_as_the_first_did()
    {
        var path = _sandbox.Write("Unused.sst", "registers X\nstate Main { any { emit upper(it) }; end -> accept }");
        var first = Run(bytes: 0);
        var (entry, old) = (Entry, new DateTime(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc));
        File.SetLastWriteTimeUtc(entry, old);
        var second = Run(bytes: int.MaxValue);
        Assert.Contains("warning TGEN020", first.Error, StringComparison.Ordinal);
        Assert.Equal((0, "AB", first.Error), (second.Status, second.Output, second.Error));
        Assert.True(File.GetLastWriteTimeUtc(entry) > old);

        Outcome Run(long bytes) => Sandbox.Run(
            new MemoryStream([.. "ab"u8]),
            terminal => terminal with { CacheFolder = _sandbox.Cache, Thresholds = new Thresholds(0, bytes, TimeSpan.FromDays(1)) },
            "run",
            path);
    }

    [Theory]
    [InlineData("Main.sst")]
    [InlineData("F.sst")]
    [InlineData("t.tsv")]
    public void An_entry_serves_only_the_same_files_and_limits(string name)
    {
        _cache.Add(Input, Code);
        Assert.Equivalent(Code, _cache.Find(Input), strict: true);
        Assert.Null(_cache.Find(Input with { Limits = new(MaxStates: 5) }));
        Assert.Null(_cache.Find(Input with { Limits = new(MaxMonoidSize: 5) }));
        File.AppendAllText(Path.Combine(_sandbox.Folder, name), " ");
        Assert.Null(_cache.Find(Input));
    }

    [Fact]
    public void A_damaged_entry_is_passed_over_and_replaced()
    {
        _cache.Add(Input, Code);
        var (entry, sound) = (Entry, File.ReadAllBytes(Entry));
        for (var index = 0; index < sound.Length; index++)
        {
            File.WriteAllBytes(entry, sound[..index]);
            Assert.Null(_cache.Find(Input));
            File.WriteAllBytes(entry, [.. sound[..index], (byte)~sound[index], .. sound[(index + 1)..]]);
            Assert.Null(_cache.Find(Input));
        }

        _cache.Add(Input, Code);
        Assert.NotNull(_cache.Find(Input));
    }

    [Fact]
    public void A_folder_that_cannot_be_made_is_no_error()
    {
        var cache = new CodeCache(Path.Combine(_path, "under-a-file"));
        cache.Add(Input, Code);
        Assert.Null(cache.Find(Input));
    }

    [Fact]
    public void The_entries_that_were_used_longest_ago_make_room()
    {
        _cache.Add(Input, Code);
        File.SetLastWriteTimeUtc(Entry, DateTime.UtcNow.AddDays(-1));
        for (var states = 1; states <= CodeCache.MaxEntries; states++)
        {
            _cache.Add(Input with { Limits = new(states) }, Code);
        }

        Assert.Equal(CodeCache.MaxEntries, Directory.GetFiles(_sandbox.Cache).Length);
        Assert.Null(_cache.Find(Input));

        using (var large = File.Create(Path.Combine(_sandbox.Cache, "large.compiled")))
        {
            large.SetLength(CodeCache.MaxBytes);
        }

        _cache.Add(Input, Code);
        Assert.InRange(new DirectoryInfo(_sandbox.Cache).GetFiles().Sum(file => file.Length), 1, CodeCache.MaxBytes);
    }

    [Theory]
    [UnsupportedOSPlatform("windows")]
    [InlineData("entry", UnixFileMode.OtherWrite)]
    [InlineData("folder", UnixFileMode.GroupWrite)]
    [InlineData("folder", UnixFileMode.OtherWrite | UnixFileMode.StickyBit)]
    [InlineData("parent", UnixFileMode.OtherWrite)]
    public void Nothing_is_read_or_written_where_others_can_write(string opened, UnixFileMode mode)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no file modes.");
        _cache.Add(Input, Code);
        File.SetUnixFileMode(PathOf(opened), Private | mode);
        Assert.Null(_cache.Find(Input));
        _cache.Add(Input with { Limits = new(1) }, Code);
        Assert.Equal(opened == "entry" ? 2 : 1, Directory.GetFiles(_sandbox.Cache).Length);
    }

    [Theory]
    [InlineData("entry")]
    [InlineData("folder")]
    [InlineData("parent")]
    public void Nothing_is_read_that_another_user_owns(string given)
    {
        Assert.SkipUnless(!OperatingSystem.IsWindows() && Environment.IsPrivilegedProcess, "Only root can give a file away.");
        _cache.Add(Input, Code);
        using var chown = Process.Start("chown", ["54321", PathOf(given)]);
        chown.WaitForExit();
        Assert.Null(_cache.Find(Input));
    }

    [Fact]
    [UnsupportedOSPlatform("windows")]
    public void A_link_is_judged_by_where_it_leads()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no file modes.");
        var target = Directory.CreateDirectory(Path.Combine(_sandbox.Folder, "above", "target"), Private);
        File.SetUnixFileMode(target.Parent!.FullName, Private);
        Directory.CreateSymbolicLink(_sandbox.Cache, "above/target");
        _cache.Add(Input, Code);
        Assert.NotNull(_cache.Find(Input));
        File.SetUnixFileMode(target.Parent.FullName, Private | UnixFileMode.OtherWrite);
        Assert.Null(_cache.Find(Input));
    }

    private string PathOf(string part) => part switch { "entry" => Entry, "folder" => _sandbox.Cache, _ => _sandbox.Folder };
}
