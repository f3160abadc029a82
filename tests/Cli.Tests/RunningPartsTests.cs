using System.Text;
using System.Text.RegularExpressions;
using TransducerGen.Cli.Running;

namespace TransducerGen.Cli.Tests;

public class RunningPartsTests
{
    [Fact]
    public void Lines_and_columns_do_not_depend_on_where_the_text_is_cut()
    {
        var random = new Random(1);
        for (var round = 0; round < 2_000; round++)
        {
            var text = string.Concat(random.GetItems(["\r", "\n", "a", "é", "😀"], random.Next(10)));
            var bytes = Encoding.UTF8.GetBytes(text);
            var lines = Regex.Split(text, "\r\n|\r|\n");
            var counter = bytes.Chunk(random.Next(1, 6)).Aggregate(default(LineCounter), (place, piece) => place.After(piece));
            Assert.Equal($"({lines.Length},{lines[^1].EnumerateRunes().Count() + 1})", counter.Before(-1).ToString());
        }
    }

    [Fact]
    public void A_rejection_far_behind_the_last_read_is_found_by_reading_the_file_again()
    {
        using var messages = new StringWriter();
        var input = new MemoryStream([.. "a\nbc"u8, .. new byte[2_000_000].Select(_ => (byte)'x')]);
        var accepted = new StreamRun("in", input, null, messages, showProgress: false).Through(
            (from, to) =>
            {
                from.CopyTo(to);
                throw new TransducerException("No rule.", 3);
            },
            Stream.Null);
        Assert.Equal((false, "in(2,2): error: No rule."), (accepted, messages.ToString().TrimEnd()));
    }

    [Fact]
    public void Progress_shows_only_in_a_long_run_and_is_erased()
    {
        using var screen = new StringWriter();
        var clock = new SetClock();
        using (var progress = new Progress(screen, 400_000_000, clock))
        {
            progress.Report(1_000_000);
            clock.Seconds = 2;
            progress.Report(100_000_000);
        }

        Assert.Equal($"\r100 of 400 MB (25%), 50 MB/s\r{new string(' ', 28)}\r", screen.ToString());
    }

    private sealed class SetClock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
