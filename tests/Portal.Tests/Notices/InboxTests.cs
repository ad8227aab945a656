using Portal.Application.Access;
using Portal.Application.Notices;
using Portal.Application.Storage;
using Portal.Tests.Support;

namespace Portal.Tests.Notices;

public sealed class InboxTests : TestMarket
{
    [Fact]
    public async Task Reading_notices_is_each_users_own()
    {
        await Write(change => change.Tell(Pecan, new Notice("One", "")));

        await Use<Inbox>().MarkRead(PecanViewer, long.MaxValue);

        Assert.Equal([(0, "One"), (1, "One"), (0, null)], [await Glance(PecanViewer), await Glance(PecanSubmitter), await Glance(CalicheSubmitter)]);
    }

    [Fact]
    public async Task A_glance_takes_in_everyones_notices_and_the_readers_own_and_no_others()
    {
        await Write(change => change.Tell(Caliche, new Notice("Caliche's", "")));
        await Write(change => change.TellEveryone(new Notice("Everyone's", "")));
        await Write(change => change.Tell(Pecan, new Notice("Pecan's", "")));
        await Write(change => change.TellStaff(new Notice("Staff's", "")));

        Assert.Equal((2, "Pecan's"), await Glance(PecanViewer));
        Assert.Equal((2, "Everyone's"), await Glance(CalicheSubmitter));
        Assert.Equal((2, "Staff's"), await Glance(Staff));
        Assert.Equal((1, "Everyone's"), await Glance(new Actor("Administrator", Role.PortalAdministrator)));
    }

    [Theory]
    [InlineData(98, 99)]
    [InlineData(99, 100)]
    [InlineData(150, 100)]
    public async Task A_glance_counts_unread_notices_up_to_a_hundred(int own, int counted)
    {
        await Write(change => Enumerable.Range(1, own).ToList().ForEach(number => change.Tell(Pecan, new Notice($"{number}", ""))));
        await Write(change => change.TellEveryone(new Notice("Last", "")));

        Assert.Equal((counted, "Last"), await Glance(PecanViewer));
    }

    private async Task<(int Unread, string Newest)> Glance(Actor reader)
    {
        var (unread, newest) = await Use<Inbox>().Glance(reader);
        return (unread, newest?.Notice.Title);
    }

    private Task Write(Action<Change> tell) => Use<Store>().Write(Staff, change =>
    {
        tell(change);
        return Task.CompletedTask;
    });
}
