import { describe, expect, it, onTestFinished, vi } from "vitest";
import { until } from "../fakes/server.js";
import { PLAN } from "../gallery/samples.js";
import { headline, scene, texts } from "./scene.js";

export function describeCourier(open, platform) {
  describe("the courier", () => {
    async function withRoom() {
      const set = await scene(open());
      const room = await set.chat.addRoom("planning");
      const asker = await set.chat.courier.lookUp(set.alice.id);
      return { ...set, room, asker, channel: { platform, id: room.id, name: "planning" } };
    }

    it("finds a channel by id or name through paged lists, and posts there after a restart", async () => {
      const { chat, alice, bob, asker } = await withRoom();
      await chat.addRoom("random");
      const room = await chat.addRoom("leads", [bob, chat.addUser({ name: "Chen" }), alice]);
      const channel = await chat.courier.findChannel({ name: "#Leads" }, asker);
      expect(channel).toEqual({ platform, id: room.id, name: "leads" });
      expect(await chat.courier.findChannel({ id: room.id }, asker)).toEqual(channel);
      await chat.restart();
      await chat.courier.post(channel, { ...PLAN, file: { name: "private.csv", content: "x" } });
      expect(chat.posts(room)[0].text).toContain("10 PhD students");
      expect(chat.posts(room).flatMap(({ charts }) => charts)).toHaveLength(1);
      expect(JSON.stringify(chat.posts(room))).not.toContain("private.csv");
    });

    it("speaks of a channel that is closed to the asker as of one that does not exist", async () => {
      const { chat, bob, asker } = await withRoom();
      await chat.addRoom("board", [bob]);
      const refusal = (name: string) => chat.courier.findChannel({ name }, asker).catch((error) => error);
      expect(await refusal("board")).toMatchObject({ fault: "permanent", message: (await refusal("none")).message });
    });

    it.each([2, 45])("knows each of a channel's %i colleagues, and its guest", async (count) => {
      const { chat, asker } = await withRoom();
      const colleagues = Array.from({ length: count }, (_, n) =>
        chat.addUser({ name: `P${n}`, email: `p${n}@lab.example` }),
      );
      const guest = chat.addUser({ name: "Gil", standing: "guest" });
      const room = await chat.addRoom("leads", [...colleagues, guest]);
      const { isPublic, members } = await chat.courier.audience({ platform, id: room.id, name: room.name });
      expect(isPublic).toBe(false);
      expect(members.map(({ id, standing }) => [id, standing])).toEqual(
        [...colleagues, guest].map(({ id, standing }) => [id, standing]),
      );
      expect(members.map(({ id }) => id)).not.toContain(asker.id);
    });

    it("finds a user by email", async () => {
      const { chat, bob } = await withRoom();
      expect(await chat.courier.lookUp("bob@lab.example")).toMatchObject({
        id: bob.id,
        name: "Bob",
        standing: "staff",
      });
      expect(await chat.courier.lookUp("nobody@lab.example")).toMatchObject({ standing: "outsider" });
    });

    it.each(["archived", "shared"] as const)("refuses a channel that has since been %s", async (change) => {
      const { chat, room, asker, channel } = await withRoom();
      await chat.courier.findChannel({ id: room.id }, asker);
      room[change] = true;
      await expect(chat.courier.findChannel({ id: room.id }, asker)).rejects.toMatchObject({ fault: "permanent" });
      await expect(chat.courier.post(channel, headline("Plan"))).rejects.toMatchObject({ fault: "permanent" });
      expect(chat.posts(room)).toEqual([]);
    });

    it.each(["broken", "dropped", "silent"] as const)(
      "never repeats a post whose outcome is unknown: %s",
      async (kind) => {
        const { chat, room, channel } = await withRoom();
        const timers: AbortController[] = [];
        const timeout = vi
          .spyOn(AbortSignal, "timeout")
          .mockImplementation(() => timers[timers.push(new AbortController()) - 1].signal);
        onTestFinished(() => timeout.mockRestore());
        chat.fail("messages", kind);
        const outcome = chat.courier.post(channel, headline("Plan")).catch((error) => error);
        await until("the post", () => chat.posts(room).length > 0);
        if (kind === "silent") timers.at(-1)?.abort();
        expect(await outcome).toMatchObject({ name: "DeliveryError", fault: "unknown" });
        expect(chat.posts(room)).toHaveLength(1);
      },
    );

    it("waits out a short rate limit, and calls a lasting one or a dead host temporary", async () => {
      const { chat, room, channel } = await withRoom();
      chat.fail("messages", "busy", 4);
      await expect(chat.courier.post(channel, headline("Lost"))).rejects.toMatchObject({ fault: "temporary" });
      await chat.courier.post(channel, headline("Plan"));
      expect(texts(chat.posts(room))).toEqual(["Plan"]);
      await chat.close();
      await expect(chat.courier.post(channel, headline("Lost"))).rejects.toMatchObject({ fault: "temporary" });
    });

    it("tells a user who has never written to it, and sees at once that they have gone", async () => {
      const { chat, bob } = await withRoom();
      await chat.courier.tell(bob.id, headline("Your post failed"));
      expect(texts(chat.inbox(bob))).toEqual(["Your post failed"]);
      bob.deactivated = true;
      expect(await chat.courier.lookUp(bob.id)).toEqual({ platform, id: bob.id, standing: "outsider" });
      await expect(chat.courier.tell(bob.id, headline("Rows are missing"))).rejects.toMatchObject({
        fault: "permanent",
      });
    });
  });
}
